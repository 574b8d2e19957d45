"""Instruments with effects δ of their own on y. δ points along the first stage, across it, or in between."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from estimators import GMMFit, columns, j_test, linear_gmm
from estimators.core.arrays import Array
from lessons.chapters.shared.normal_theory import chi2_power
from lessons.chapters.shared.processes import correlated, normal_columns
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, coefficient, count, number, sample_size
from lessons.montecarlo.outcome import Key

BETA, STRENGTH, RHO = 1.0, 0.8, 0.5


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(200, 20)
    instruments: int = count(2, 2, 6)
    flaw: float = number(0.25, 0, 0.5, 0.01)
    angle: float = number(45, 0, 90, 5)

    @property
    def directions(self) -> Array:
        """Unit vectors: along the first stage, where all instruments count alike, and across it."""
        return np.array(
            [np.full(self.instruments, self.instruments**-0.5), np.r_[1, -1, np.zeros(self.instruments - 2)] / 2**0.5]
        )

    @property
    def parts(self) -> Array:
        """δ along the first stage, and across it."""
        return self.flaw * np.sin(np.radians([90 - self.angle, self.angle]))

    @property
    def bias(self) -> float:
        return float(self.parts[0]) / STRENGTH

    @property
    def error_variance(self) -> float:
        """Of the residual at the estimator's limit."""
        return float(1 - 2 * self.bias * RHO + self.bias**2 + self.parts[1] ** 2)

    @property
    def noncentrality(self) -> float:
        return float(self.n * self.parts[1] ** 2 / (self.error_variance + 2 * self.parts[1] ** 2))

    @property
    def power(self) -> float:
        df = self.instruments - 1
        return chi2_power(df, self.noncentrality)


class Sample(NamedTuple):
    Z: Array
    x: Array
    y: Array


def draw(streams: Streams, s: Settings) -> Sample:
    Z, v = normal_columns(streams, "z", s.n, s.instruments), streams.normal("v", s.n)
    x = Z @ (STRENGTH * s.directions[0]) + v
    return Sample(Z, x, BETA * x + Z @ (s.parts @ s.directions) + correlated(v, streams.normal("e", s.n), RHO))


def fit(sample: Sample) -> GMMFit:
    return linear_gmm(sample.y, None, columns(sample.x), sample.Z)


def analyse(sample: Sample, s: Settings) -> Outcome:
    result = fit(sample)
    return Outcome({("two_step", "beta"): coefficient(result)}, {"hansen_j": j_test(result)})


def theory(s: Settings) -> dict[Key, Prediction]:
    return {("two_step", "beta"): Prediction(BETA + s.bias, moments=s.instruments > 2)}
