"""One random walk x, and two outcomes: an unrelated random walk, and one tied to x."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from estimators import OLSFit, columns, ols, t_test
from estimators.core.arrays import Array
from lessons.chapters.shared.processes import stationary_ar1
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, coefficient, number, sample_size
from lessons.montecarlo.outcome import Key


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(100)
    beta: float = number(1, -2, 2, 0.1)
    rho: float = number(0, 0, 0.95, 0.05)
    sigma: float = number(2, 0.5, 4, 0.25)


class Sample(NamedTuple):
    x: Array
    unrelated: Array
    tied: Array


def draw(streams: Streams, s: Settings) -> Sample:
    x = streams.normal("x", s.n).cumsum(axis=-1)
    gap = s.sigma * stationary_ar1(streams.normal("u", s.n), s.rho)
    return Sample(x, streams.normal("y", s.n).cumsum(axis=-1), s.beta * x + gap)


def fits(sample: Sample) -> dict[str, OLSFit]:
    return {
        "levels": ols(sample.unrelated, columns(1, sample.x)),
        "differences": ols(np.diff(sample.unrelated), columns(1, np.diff(sample.x))),
        "cointegrated": ols(sample.tied, columns(1, sample.x)),
    }


def analyse(sample: Sample, s: Settings) -> Outcome:
    results = fits(sample)
    estimates = {
        ("levels", "none"): coefficient(results["levels"]),
        ("differences", "none"): coefficient(results["differences"]),
        ("cointegrated", "beta"): coefficient(results["cointegrated"]),
    }
    tests = {name: t_test(results[name], 1) for name in ("levels", "differences")}
    return Outcome(estimates, tests, {"r2": results["levels"].r2, "moment": (sample.x**2).mean(axis=-1)})


def theory(s: Settings) -> dict[Key, Prediction]:
    return {
        ("levels", "none"): Prediction(None),
        ("differences", "none"): Prediction(0.0),
        ("cointegrated", "beta"): Prediction(s.beta),
    }
