"""Equally strong instruments. The first is measured in other units, and the error's variance may follow it."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from estimators import GMMFit, columns, linear_gmm
from estimators.core.arrays import Array
from lessons.chapters.shared.processes import correlated, normal_columns
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, coefficient, count, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

BETA, PI, RHO = 1.0, 0.6, 0.4
ESTIMATORS = ("identity", "2sls", "two_step")


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(200, 20)
    instruments: int = count(3, 1, 5)
    scale: float = number(3, 0.2, 6, 0.2)
    hetero: float = number(0.8, 0, 1, 0.05)

    @property
    def has_surplus(self) -> bool:
        return self.instruments > 1

    @property
    def units(self) -> Array:
        return np.r_[self.scale, np.ones(self.instruments - 1)]

    @property
    def moment_variances(self) -> Array:
        """E(z²u²) in standard units. The first has E(z⁶)/3 = 5 where the others have 1."""
        return np.r_[1 + 4 * self.hetero, np.ones(self.instruments - 1)]

    def shares(self, estimator: str) -> Array:
        """In the limit, each estimator averages the instruments' own IV estimates with these shares."""
        weights = {"identity": self.units**2, "2sls": np.ones(self.instruments), "two_step": 1 / self.moment_variances}
        return weights[estimator] / weights[estimator].sum()

    def sd(self, estimator: str) -> float:
        return float(np.sqrt(self.shares(estimator) ** 2 @ self.moment_variances / self.n)) / PI


class Sample(NamedTuple):
    Z: Array
    x: Array
    y: Array


def draw(streams: Streams, s: Settings) -> Sample:
    Z, v = normal_columns(streams, "z", s.n, s.instruments), streams.normal("v", s.n)
    x = PI * Z.sum(axis=-1) + v
    variance = 1 - s.hetero + s.hetero * np.square(Z[..., 0] ** 2) / 3
    return Sample(Z * s.units, x, BETA * x + np.sqrt(variance) * correlated(v, streams.normal("e", s.n), RHO))


def fits(sample: Sample) -> dict[str, GMMFit]:
    data = sample.y, None, columns(sample.x), sample.Z
    return {
        "identity": linear_gmm(*data, method="one-step", weight="identity"),
        "2sls": linear_gmm(*data, method="one-step"),
        "two_step": linear_gmm(*data),
    }


def analyse(sample: Sample, s: Settings) -> Outcome:
    results = fits(sample)
    estimates = {(name, "beta"): coefficient(fit) for name, fit in results.items()}
    return Outcome(estimates, extras={"objective": results["2sls"].objective})


def theory(s: Settings) -> dict[Key, Prediction]:
    moments = s.instruments > 2
    return {
        (name, "beta"): Prediction(BETA, approximate=Bell(BETA, s.sd(name)), moments=moments) for name in ESTIMATORS
    }
