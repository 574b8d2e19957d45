"""Lesson pages take turns. Dozens of threads that run at once spend much of their time fighting for the interpreter."""

import threading
import time
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager

AT_ONCE = 2
SLICE_SECONDS = 0.15
# A queue that stands still for this long is passed, so that a step that never yields cannot stop a class.
LONGEST_STANDSTILL_SECONDS = 3


class Queue:
    """First come, first served. However long it grows, nobody passes it while it moves."""

    def __init__(self, places: int) -> None:
        self.free = places
        self.waiting: deque[threading.Event] = deque()
        self._moves = 0
        self._lock = threading.Lock()

    def enter(self) -> bool:
        """Whether a place was given, and must be left."""
        with self._lock:
            if self.free:
                self.free -= 1
                return True
            called, seen = threading.Event(), self._moves
            self.waiting.append(called)
        while not called.wait(LONGEST_STANDSTILL_SECONDS):
            with self._lock:
                if self._moves == seen:
                    self.waiting.remove(called)
                    return False
                seen = self._moves
        return True

    def leave(self) -> None:
        with self._lock:
            self._moves += 1
            if self.waiting:
                self.waiting.popleft().set()
            else:
                self.free += 1


QUEUE = Queue(AT_ONCE)
_mine = threading.local()


@contextmanager
def turn() -> Iterator[None]:
    _take()
    try:
        yield
    finally:
        if _mine.held:
            _mine.held = False
            QUEUE.leave()


def give_way() -> None:
    """Between the steps of slow work: lets in whoever is waiting."""
    if getattr(_mine, "held", False) and time.monotonic() - _mine.since > SLICE_SECONDS:
        QUEUE.leave()
        _take()


def _take() -> None:
    _mine.held = QUEUE.enter()
    _mine.since = time.monotonic()
