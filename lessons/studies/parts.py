"""The unit of a study's work: some blocks of one cell, and the numbers that are kept of them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from importlib.metadata import version
from typing import Any, NamedTuple

import numpy as np

from estimators.core.arrays import Array
from lessons.montecarlo import Outcome
from lessons.montecarlo.outcome import Key, concatenate
from lessons.montecarlo.runner import block_runner
from lessons.montecarlo.streams import BLOCK
from lessons.studies.study import Study, work
from lessons.text import InputError

# A part takes about a tenth of a second: little to lose, and enough to outweigh handing it out.
WORK_PER_PART = 2_000_000
MOST_BLOCKS = 40
# Those that decide the numbers.
VERSIONS = ", ".join(f"{name} {version(name)}" for name in ("keiryo", "numpy", "scipy"))


class Part(NamedTuple):
    cell: int
    start: int
    stop: int


@dataclass(frozen=True, eq=False)
class Draws:
    """`estimates` is `(key, 2, replication)`, with values and standard errors; `tests` has statistics and p-values."""

    keys: list[Key]
    df: Array
    estimates: Array
    names: list[str]
    tests: Array


def blocks_per_part(study: Study) -> list[int]:
    costs = (BLOCK * work(study.experiment, cell) for cell in study.cells)
    return [int(np.clip(WORK_PER_PART // cost, 1, MOST_BLOCKS)) for cost in costs]


def parts_of(study: Study, cell: int, length: int) -> Iterator[Part]:
    return (Part(cell, start, min(start + length, study.blocks)) for start in range(0, study.blocks, length))


def task(study: Study, part: Part, reps: int | None = None) -> Callable[[], Draws]:
    """It can be pickled, and run anywhere."""
    run_block = block_runner(study.experiment, study.cells[part.cell], study.seed, reps or study.reps)
    return partial(_run, run_block, part.start, part.stop, study.estimators, study.tests, VERSIONS)


def _run(
    run_block: Callable[[int], Outcome],
    start: int,
    stop: int,
    estimators: tuple[str, ...],
    tests: tuple[str, ...],
    expected: str,
) -> Draws:
    if expected != VERSIONS:
        raise InputError("worker_differs", theirs=VERSIONS, ours=expected)
    whole = concatenate([Outcome(block.estimates, block.tests) for block in map(run_block, range(start, stop))])
    kept = {key: found for key, found in whole.estimates.items() if key[0] in estimators}
    tested = {name: test for name, test in whole.tests.items() if name in tests}
    length = len(next(iter(whole.estimates.values())).value)

    def stacked(pairs: list[Any]) -> Array:
        return np.array(pairs, dtype=float).reshape(len(pairs), 2, length)

    return Draws(
        list(kept),
        np.array([found.df for found in kept.values()], dtype=float),
        stacked([(e.value, np.full(length, np.nan) if e.se is None else e.se) for e in kept.values()]),
        list(tested),
        stacked([(test.stat, test.p) for test in tested.values()]),
    )
