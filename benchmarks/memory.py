"""Peak memory and time of large fits, and how each grows from a quarter of the size. Each has a process of its own.

A dummy matrix or a whole n × n matrix would show as a growth of 16. The limit is for the whole process, Python and
its libraries included.
"""

import resource
import sys
import time
import tracemalloc
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import numpy as np

from estimators import Panel, local_linear, nadaraya_watson, within

LIMIT_MB, MOST_GROWTH = 1000, 6
PERIODS = 10


def within_fit(units: int) -> None:
    """Two-way, on three regressors, with shuffled rows of which a tenth are missing."""
    rng = np.random.default_rng(1)
    rows = rng.permutation(units * PERIODS)[: units * PERIODS * 9 // 10]
    X = rng.normal(size=(len(rows), 3))
    within(X.sum(axis=1) + rng.normal(size=len(rows)), X, Panel(*np.divmod(rows, PERIODS)), two_way=True).with_cov(
        "cluster"
    )


def cross_validated(n: int) -> None:
    """At every observation, with standard errors."""
    x, e = np.random.default_rng(1).normal(size=(2, n))
    local_linear(np.sin(2 * x) + e, x).conf_int()


def in_tiles(n: int) -> None:
    x, e = np.random.default_rng(1).normal(size=(2, n))
    nadaraya_watson(np.sin(2 * x) + e, x, bandwidth="silverman", kernel="epanechnikov").conf_int()


CASES: dict[str, tuple[Callable[[int], None], int]] = {
    "Within, units": (within_fit, 100_000),
    "Local linear, CV": (cross_validated, 50_000),
    "Epanechnikov": (in_tiles, 50_000),
}


def peak_megabytes() -> float:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024)


def measure(fit: Callable[[int], None], size: int) -> tuple[float, float, float]:
    """Seconds, the megabytes that the fit and its data took, and those of the process."""
    start = time.perf_counter()
    fit(size)
    seconds = time.perf_counter() - start
    process = peak_megabytes()
    tracemalloc.start()
    fit(size)
    return seconds, tracemalloc.get_traced_memory()[1] / 1e6, process


def main() -> int:
    print(f"{'':18}{'size':>9}{'seconds':>9}{'growth':>8}{'fit, MB':>9}{'growth':>8}{'process, MB':>13}")
    met = []
    with ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool:
        for name, (fit, size) in CASES.items():
            small, (seconds, own, process) = (pool.submit(measure, fit, n).result() for n in (size // 4, size))
            took, held = f"{seconds:9.2f}{seconds / small[0]:7.1f}x", f"{own:9.0f}{own / small[1]:7.1f}x"
            print(f"{name:18}{size:9,}{took}{held}{process:13.0f}")
            met.append(process < LIMIT_MB and own < MOST_GROWTH * small[1])
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
