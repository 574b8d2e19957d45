"""Lesson pages take turns. Dozens of threads that run at once spend much of their time fighting for the interpreter."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

AT_ONCE = 2
SLICE_SECONDS = 0.15
# After this a page goes ahead regardless, so that one step that never yields cannot stop a class.
LONGEST_WAIT_SECONDS = 3

_free = threading.Semaphore(AT_ONCE)
# Only the head of the queue waits at `_free`, so a page that gives way cannot take its turn straight back.
_queue = threading.Lock()
_mine = threading.local()


@contextmanager
def turn() -> Iterator[None]:
    _take()
    try:
        yield
    finally:
        _give_back()


def give_way() -> None:
    """Between the steps of slow work: lets in whoever is waiting."""
    if getattr(_mine, "held", False) and time.monotonic() - _mine.since > SLICE_SECONDS:
        _give_back()
        _take()


def _take() -> None:
    deadline, _mine.held = time.monotonic() + LONGEST_WAIT_SECONDS, False
    if _queue.acquire(timeout=LONGEST_WAIT_SECONDS):
        _mine.held = _free.acquire(timeout=max(deadline - time.monotonic(), 0))
        _queue.release()
    _mine.since = time.monotonic()


def _give_back() -> None:
    if _mine.held:
        _mine.held = False
        _free.release()
