"""A choice between two options, each with a random utility. Only which is greater is seen."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import special

from estimators import BinaryFit, OLSFit, columns, linear_probability, logit, probit
from estimators.core.arrays import Array
from estimators.core.lazy import cached_property
from lessons.chapters.shared.population import best_fit, fine_normal_points, inverse_information, projection
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, choice, coefficient, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

ESTIMATORS = ("lpm", "probit", "logit")
LOG_CDF = {"probit": special.log_ndtr, "logit": special.log_expit}
DENSITY: dict[str, Callable[[Array], Array]] = {
    "probit": Bell(0, 1).pdf,
    "logit": lambda index: special.expit(index) * special.expit(-index),
}
X, WEIGHTS = fine_normal_points(160)


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(100)
    beta: float = number(1.5, 0, 3, 0.1)
    sigma: float = number(1.5, 0.5, 3, 0.1)
    alpha: float = number(0, -1.5, 1.5, 0.1)
    errors: str = choice("normal", ("normal", "logistic"))

    @property
    def right(self) -> str:
        return "probit" if self.errors == "normal" else "logit"

    @property
    def ratio(self) -> float:
        return self.beta / self.sigma

    @property
    def index(self) -> Array:
        return np.array([self.alpha, self.beta]) / self.sigma

    def chance(self, x: Array) -> Array:
        return np.exp(LOG_CDF[self.right](self.index[0] + self.index[1] * x))

    @cached_property
    def population(self) -> Array:
        """The weights of y = 0 and y = 1 at each x."""
        return WEIGHTS * np.array([1 - self.chance(X), self.chance(X)])

    def coefficients(self, estimator: str) -> Array:
        """Their limit."""
        if estimator == "lpm":
            return projection(WEIGHTS, self.chance(X), X)
        if estimator == self.right:
            return self.index
        return best_fit(lambda theta: log_density(estimator, theta), self.population, self.index)

    def slope(self, estimator: str) -> float:
        return self.coefficients(estimator)[1]

    def effect(self, estimator: str) -> float:
        """The limit of the average marginal effect."""
        intercept, slope = self.coefficients(estimator)
        return slope if estimator == "lpm" else slope * WEIGHTS @ DENSITY[estimator](intercept + slope * X)

    @property
    def true_effect(self) -> float:
        return self.effect(self.right)

    @property
    def ml_sd(self) -> float:
        variance = inverse_information(lambda theta: log_density(self.right, theta), self.population, self.index)
        return float(np.sqrt(variance[1, 1] / self.n))

    @property
    def separation(self) -> float:
        """The chance that some x has all zeros on one side and all ones on the other.

        Given the one that is nearest to that point, each other observation must lie on its own side.
        """
        x = np.linspace(-6, 6, 2401)
        zeros, ones = np.array([1 - self.chance(x), self.chance(x)]) * DENSITY["probit"](x) * (x[1] - x[0])

        def ordered(left: Array, right: Array) -> float:
            own_side = left.cumsum() - left / 2 + right.sum() - right.cumsum() + right / 2
            return self.n * right @ own_side ** (self.n - 1)

        # Each order counts the samples of all its right-hand kind, so those of one outcome are counted once.
        return ordered(zeros, ones) + ordered(ones, zeros)


def log_density(estimator: str, theta: Array) -> Array:
    return LOG_CDF[estimator](np.outer([-1, 1], theta[0] + theta[1] * X))


class Sample(NamedTuple):
    """The utilities of option 0 and option 1."""

    x: Array
    stay: Array
    go: Array

    @property
    def y(self) -> Array:
        return 1.0 * (self.go > self.stay)


def draw(streams: Streams, s: Settings) -> Sample:
    x, *tastes = (streams.normal(name, s.n) for name in ("x", "e0", "e1"))
    # Two normals differ by a normal, and two Gumbel variables by a logistic one.
    stay, go = (e / np.sqrt(2) if s.errors == "normal" else -np.log(-np.log(special.ndtr(e))) for e in tastes)
    return Sample(x, s.sigma * stay, s.alpha + s.beta * x + s.sigma * go)


def fits(sample: Sample) -> tuple[OLSFit, dict[str, BinaryFit]]:
    y, regressors = sample.y, columns(1, sample.x)
    return linear_probability(y, regressors), {"probit": probit(y, regressors), "logit": logit(y, regressors)}


def analyse(sample: Sample, s: Settings) -> Outcome:
    line, curves = fits(sample)
    estimates = {(name, "ratio"): coefficient(fit) for name, fit in curves.items()}
    estimates["lpm", "effect"] = coefficient(line)
    estimates |= {(name, "effect"): coefficient(fit.marginal_effects(population=True)) for name, fit in curves.items()}
    return Outcome(estimates)


def theory(s: Settings) -> dict[Key, Prediction]:
    predictions = {(name, "effect"): Prediction(s.effect(name), may_fail=True) for name in ESTIMATORS}
    for name in LOG_CDF:
        bell = Bell(s.ratio, s.ml_sd) if name == s.right else None
        predictions[name, "ratio"] = Prediction(s.slope(name), approximate=bell, moments=False, may_fail=True)
    return predictions
