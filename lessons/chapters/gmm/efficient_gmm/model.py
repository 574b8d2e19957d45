"""One endogenous regressor and L equally strong instruments, the l-th measured in units l times the first's."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from estimators import GMMFit, columns, j_test, linear_gmm
from estimators.core.arrays import Array
from lessons.chapters.shared.processes import correlated, normal_columns
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, coefficient, count, number, sample_size
from lessons.montecarlo.controls import require_rows
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

BETA = 1.0
# Each estimator's method, and the weights of its first step.
RECIPES = {
    "from_identity": ("two-step", "identity"),
    "two_step": ("two-step", "2sls"),
    "iterated": ("iterated", "2sls"),
    "cue": ("cue", "2sls"),
}


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(100, 30)
    instruments: int = count(8, 2, 16)
    strength: float = number(0.3, 0.1, 1.5, 0.05)
    rho: float = number(0.7, -0.9, 0.9, 0.05)

    def check(self) -> None:
        require_rows(self.n, 3 * self.instruments)

    @property
    def sd(self) -> float:
        return float(1 / np.sqrt(self.n * self.strength))

    @property
    def bias_gap(self) -> float:
        """Two-step less CUE, to order 1/n. It is also two-step's median bias."""
        return (self.instruments - 1) * self.rho / (self.n * self.strength)


class Sample(NamedTuple):
    Z: Array
    x: Array
    y: Array


def draw(streams: Streams, s: Settings) -> Sample:
    Z, v = normal_columns(streams, "z", s.n, s.instruments), streams.normal("v", s.n)
    x = np.sqrt(s.strength / s.instruments) * Z.sum(axis=-1) + v
    return Sample(Z * np.arange(1, s.instruments + 1), x, BETA * x + correlated(v, streams.normal("e", s.n), s.rho))


def fit(sample: Sample, estimator: str) -> GMMFit:
    method, weight = RECIPES[estimator]
    return linear_gmm(sample.y, None, columns(sample.x), sample.Z, method=method, weight=weight)


def analyse(sample: Sample, s: Settings) -> Outcome:
    results = {name: fit(sample, name) for name in RECIPES}
    tests = {f"j_{name}": j_test(results[name]) for name in ("two_step", "cue")}
    return Outcome({(name, "beta"): coefficient(result) for name, result in results.items()}, tests)


def theory(s: Settings) -> dict[Key, Prediction]:
    law = Bell(BETA, s.sd)
    return {
        (name, "beta"): Prediction(
            BETA, approximate=law, moments=s.instruments > 2 and name != "cue", may_fail=name in ("iterated", "cue")
        )
        for name in RECIPES
    }
