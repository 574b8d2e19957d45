"""How a simulation's time grows with n and with the replications, and how it compares with drawing its samples."""

import math
import statistics
import sys
import time
from collections.abc import Callable
from functools import partial
from typing import Any

from threadpoolctl import threadpool_limits

from lessons.chapters import COURSE, experiments
from lessons.montecarlo import BaseSettings, Experiment, Streams, simulate
from lessons.montecarlo.allocator import keep_freed_memory
from lessons.montecarlo.streams import BLOCK

MOST_GROWTH, MOST_OVER_DRAWING = 12, 3
LINEAR = {experiment.id for page in ("regression", "iv") for experiment in COURSE[page].experiments}


def best_seconds(*works: Callable[[], object], passes: int = 3) -> list[float]:
    """In turns, so that a slow spell of the machine falls on all of them."""
    best = [math.inf] * len(works)
    for _ in range(passes):
        for position, work in enumerate(works):
            start = time.perf_counter()
            work()
            best[position] = min(best[position], time.perf_counter() - start)
    return best


def ratios(experiment: Experiment[Any, Any]) -> dict[str, float]:
    """From n = 200, or from a tenth of the largest n if that is less."""
    n = min(200, experiment.defaults.controls()["n"].high // 10)
    small, large = (experiment.defaults.changed({"n": size}) for size in (n, 10 * n))

    def run(settings: BaseSettings, reps: int) -> Callable[[], object]:
        return partial(simulate, experiment, settings, reps=reps)

    drawing = partial(experiment.draw, Streams(1, 0), small)
    base, drawn, larger, longer = best_seconds(run(small, BLOCK), drawing, run(large, BLOCK), run(small, 10 * BLOCK))
    return {"10 x n": larger / base, "10 x reps": longer / base} | (
        {"drawing": base / drawn} if experiment.id in LINEAR else {}
    )


def main(names: list[str]) -> int:
    keep_freed_memory()
    columns: dict[str, dict[str, float]] = {"10 x n": {}, "10 x reps": {}, "drawing": {}}
    print(f"{'':26}" + "".join(f"{column:>11}" for column in columns))
    with threadpool_limits(1):
        for name in names or experiments():
            found = ratios(experiments()[name])
            print(f"{name:26}" + "".join(f"{ratio:10.1f}x" for ratio in found.values()), flush=True)
            for column, ratio in found.items():
                columns[column][name] = ratio
    missed = 0
    for (column, figures), most in zip(columns.items(), (MOST_GROWTH, MOST_GROWTH, MOST_OVER_DRAWING), strict=True):
        over = [name for name, ratio in figures.items() if ratio > most]
        print(f"{column}: median {statistics.median(figures.values() or [math.nan]):.1f}x; above {most}x: {over}")
        missed += len(over)
    return int(missed > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
