"""Weibull durations, fitted as if they were exponential with a log-linear mean."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import special

from estimators import MLFit, columns, regression_ml
from estimators.core.arrays import Array
from lessons.chapters.shared.normal_theory import coverage_with_wrong_se
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, coefficient, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

ALPHA, BETA = 0.0, 0.5
KINDS = ("hessian", "opg", "sandwich")


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(200, 20, 10_000)
    power: float = number(1.5, 0.3, 2, 0.1)
    kappa: float = number(0, -0.4, 0.1, 0.05)

    @property
    def dispersion(self) -> float:
        """Var(y | x)/E(y | x)², which the exponential likelihood takes to be 1."""
        return float(special.gamma(1 + 2 * self.power) / special.gamma(1 + self.power) ** 2 - 1)

    @property
    def alpha_limit(self) -> float:
        """The intercept absorbs log E exp(κx²). By symmetry, the slope absorbs nothing."""
        return ALPHA - float(np.log(1 - 2 * self.kappa)) / 2

    @property
    def curvature(self) -> float:
        """A for the slope: E(x²y/μ), with μ the limit of the fitted mean."""
        return 1 / (1 - 2 * self.kappa)

    @property
    def score_variance(self) -> float:
        """B for the slope: E x²(y/μ − 1)²."""
        return (1 + self.dispersion) * (1 - 2 * self.kappa) * (1 - 4 * self.kappa) ** -1.5 - 2 * self.curvature + 1

    def se(self, kind: str) -> float:
        A, B = self.curvature, self.score_variance
        return float(np.sqrt({"hessian": 1 / A, "opg": 1 / B, "sandwich": B / A**2}[kind] / self.n))

    def coverage(self, kind: str) -> float:
        return coverage_with_wrong_se(self.se(kind) / self.se("sandwich"))


class Sample(NamedTuple):
    x: Array
    y: Array


def draw(streams: Streams, s: Settings) -> Sample:
    x, unit = streams.normal("x", s.n), streams.draw("e", s.n, np.random.Generator.standard_exponential)
    return Sample(x, np.exp(ALPHA + BETA * x + s.kappa * x**2) * unit**s.power / special.gamma(1 + s.power))


def fit(sample: Sample) -> MLFit:
    return regression_ml(sample.y, columns(1, sample.x), "exponential")


def analyse(sample: Sample, s: Settings) -> Outcome:
    result, relative = fit(sample), sample.y * np.exp(-s.alpha_limit - BETA * sample.x)
    by_kind = {kind: result.with_cov(kind) for kind in KINDS}
    estimates = {(kind, "beta"): coefficient(by_kind[kind]) for kind in KINDS}
    estimates["sandwich", "alpha"] = coefficient(by_kind["sandwich"], 0)
    return Outcome(estimates, extras={"imbalance": (sample.x**2 * ((relative - 1) ** 2 - relative)).mean(axis=1)})


def theory(s: Settings) -> dict[Key, Prediction]:
    slope = Prediction(BETA, approximate=Bell(BETA, s.se("sandwich")))
    return {**{(kind, "beta"): slope for kind in KINDS}, ("sandwich", "alpha"): Prediction(s.alpha_limit)}
