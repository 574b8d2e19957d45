"""Where blocks run: in this process, in local ones, or on a Dask cluster."""

import itertools
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent import futures
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TypeVar

from lessons.montecarlo.allocator import keep_freed_memory
from lessons.montecarlo.controls import Range
from lessons.montecarlo.outcome import Outcome
from lessons.text import InputError

# Maps a function over block indices, and yields the results in order.
Executor = Callable[[Callable[[int], Outcome], range], Iterator[Outcome]]
WORKERS = Range(1, 60, whole=True)
Name = TypeVar("Name")
Result = TypeVar("Result")


@dataclass(frozen=True)
class Pool:
    """Workers for a long job; without an `executor`, this process. `room` says how many tasks may be out at once."""

    executor: futures.Executor | None = None
    room: Callable[[], int] = lambda: 1

    def completed(self, tasks: Iterable[tuple[Name, Callable[[], Result]]]) -> Iterator[tuple[Name, Result]]:
        """Results as they arrive. Tasks are handed out a few at a time, so that results cannot pile up."""
        if self.executor is None:
            yield from ((name, task()) for name, task in tasks)
            return
        waiting = iter(tasks)
        running: dict[futures.Future[Result], Name] = {}
        while True:
            for name, task in itertools.islice(waiting, max(self.room() - len(running), 0)):
                running[self.executor.submit(task)] = name
            if not running:
                return
            for future in futures.wait(running, return_when=futures.FIRST_COMPLETED).done:
                yield running.pop(future), future.result()


@contextmanager
def local_pool(workers: int) -> Iterator[Pool]:
    """One worker means this process."""
    if WORKERS.read("workers", workers) == 1:
        yield Pool()
        return
    # Spawning behaves alike on every platform, and is safe beside threads.
    executor = futures.ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _start_worker)
    try:
        yield Pool(executor, lambda: 2 * workers)
    except futures.BrokenExecutor:
        raise InputError("worker_lost") from None
    finally:
        executor.shutdown(cancel_futures=True)


@contextmanager
def local_processes(workers: int) -> Iterator[Executor]:
    with local_pool(workers) as pool:
        yield map if pool.executor is None else pool.executor.map


def _start_worker() -> None:
    """A worker leaves Ctrl-C to its parent, and does not outlive it."""
    keep_freed_memory()
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def leave() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=leave, daemon=True).start()
