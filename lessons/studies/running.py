"""Runs whatever a study's folder still lacks."""

from collections.abc import Callable

from lessons.montecarlo.executors import Pool
from lessons.studies.parts import task
from lessons.studies.store import Store


def run_study(store: Store, pool: Pool | None = None, progress: Callable[[int, int], object] | None = None) -> None:
    """`progress(done, total)` counts parts. It is called once before any work, and may raise to stop the run."""
    report = progress or (lambda _done, _total: None)
    parts, finished = store.parts(), set(store.finished())
    missing = [part for part in parts if part not in finished]
    if finished and missing:
        store.require_same_numbers(min(finished))
    report(len(finished), len(parts))
    tasks = ((part, task(store.study, part)) for part in missing)
    for done, (part, draws) in enumerate((pool or Pool()).completed(tasks), start=len(finished) + 1):
        store.save(part, draws)
        report(done, len(parts))
    store.tidy()
