"""The claims that most estimators get: where they centre, how widely they spread, and that their intervals cover."""

from collections.abc import Callable
from typing import Any

from lessons.chapters.shared.normal_theory import COVERAGE
from lessons.montecarlo import Claim
from lessons.montecarlo.measures import coverage, mean, median, spread
from lessons.montecarlo.outcome import Key

Formula = Callable[[Any], float]


def averages(name: str, key: Key, expect: Formula, **options: Any) -> Claim[Any]:
    return Claim(name, lambda run: mean(run[key]), expect, **options)


def centres(name: str, key: Key, expect: Formula, **options: Any) -> Claim[Any]:
    return Claim(name, lambda run: median(run[key]), expect, **options)


def spreads(name: str, key: Key, expect: Formula, **options: Any) -> Claim[Any]:
    return Claim(name, lambda run: spread(run[key]), expect, **options)


def covers(name: str, key: Key, **options: Any) -> Claim[Any]:
    return Claim(name, lambda run: coverage(run, *key), lambda _: COVERAGE, **options)
