"""Where blocks run. An executor maps a function over block indices and yields the results in order."""

import multiprocessing
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager

from lessons.montecarlo.controls import Range
from lessons.montecarlo.outcome import Outcome

Executor = Callable[[Callable[[int], Outcome], range], Iterator[Outcome]]
WORKERS = Range(1, 60, whole=True)


@contextmanager
def local_processes(workers: int) -> Iterator[Executor]:
    """One worker means this process."""
    if WORKERS.read("workers", workers) == 1:
        yield map
        return
    # Spawning behaves alike on every platform, and is safe beside threads.
    pool = ProcessPoolExecutor(workers, mp_context=multiprocessing.get_context("spawn"))
    try:
        yield pool.map
    finally:
        pool.shutdown(cancel_futures=True)
