"""Three linear unbiased estimators of a slope, and one that is not linear."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from estimators import Estimate, columns, iv, lad, ols
from estimators.core.arrays import Array
from lessons.chapters.shared.processes import ERRORS, standardised
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, choice, coefficient, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

ALPHA, BETA = 1.0, 1.0
LINEAR = ("ols", "grouping", "endpoints")


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(30, high=2000)
    share: float = number(0.5, 0.05, 0.5, 0.01)
    errors: str = choice("normal", ("normal", "laplace", "t3"))

    @property
    def x(self) -> Array:
        return standardised(np.arange(self.n, dtype=float))

    def contrast(self, estimator: str) -> Array:
        """z such that the estimator is Σzy / Σzx: x itself, or ∓1 on the two outer groups."""
        if estimator == "ols":
            return self.x
        size = max(1, int(self.share * self.n + 1e-9)) if estimator == "grouping" else 1
        return np.r_[-np.ones(size), np.zeros(self.n - 2 * size), np.ones(size)]

    def weights(self, estimator: str) -> Array:
        z = self.contrast(estimator)
        return z / (z @ self.x)

    def variance(self, estimator: str) -> float:
        if estimator == "lad":
            return 1 / (4 * ERRORS[self.errors].density_at_median ** 2 * self.n)
        return float((self.weights(estimator) ** 2).sum())

    @property
    def cramer_rao(self) -> float:
        return 1 / (ERRORS[self.errors].information * self.n)

    @property
    def cramer_rao_sd(self) -> float:
        return float(np.sqrt(self.cramer_rao))


class Sample(NamedTuple):
    y: Array


def draw(streams: Streams, s: Settings) -> Sample:
    return Sample(ALPHA + BETA * s.x + streams.draw("e", s.n, ERRORS[s.errors].sampler))


def fits(sample: Sample, s: Settings) -> dict[str, Estimate]:
    X = columns(1, s.x)
    by_groups = {name: iv(sample.y, X[:, :1], X[:, 1:], columns(s.contrast(name))) for name in LINEAR[1:]}
    return {"ols": ols(sample.y, X), **by_groups, "lad": lad(sample.y, X)}


def analyse(sample: Sample, s: Settings) -> Outcome:
    return Outcome({(name, "beta"): coefficient(fit) for name, fit in fits(sample, s).items()})


def theory(s: Settings) -> dict[Key, Prediction]:
    predictions = {}
    for name in (*LINEAR, "lad"):
        law = Bell(BETA, float(np.sqrt(s.variance(name))))
        if s.errors == "normal" and name in LINEAR:
            predictions[name, "beta"] = Prediction(None if name == "endpoints" else BETA, exact=law)
        else:
            # Two observations never average out: no limit, and no central limit theorem.
            predictions[name, "beta"] = Prediction(None) if name == "endpoints" else Prediction(BETA, approximate=law)
    return predictions
