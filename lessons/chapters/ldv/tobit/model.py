"""A latent outcome that is recorded as zero whenever it is negative, with errors that may not be normal."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import special

from estimators import Estimate, columns, heckman, inverse_mills, ols, tobit
from estimators.core.arrays import Array
from estimators.core.lazy import cached_property
from lessons.chapters.shared.population import (
    best_fit,
    fine_normal_points,
    inverse_information,
    normal_points_above,
    projection,
)
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, choice, coefficient, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

ESTIMATORS = ("ols", "ols_positive", "two_step", "ml")
X, X_WEIGHTS = fine_normal_points(96)
SKEW = 0.5
SKEW_MEAN, SKEW_SD = np.exp(SKEW**2 / 2), np.sqrt(np.expm1(SKEW**2) * np.exp(SKEW**2))


class Shape(NamedTuple):
    """An error of mean 0 and variance 1 as a rising function of a standard normal, given x; and its inverse."""

    error: Callable[[Array, Array], Array]
    score: Callable[[Array, Array], Array]


SHAPES = {
    "normal": Shape(lambda z, x: z, lambda e, x: e),
    "skewed": Shape(
        lambda z, x: (np.exp(SKEW * z) - SKEW_MEAN) / SKEW_SD,
        lambda e, x: np.log(np.maximum(e * SKEW_SD + SKEW_MEAN, 1e-9)) / SKEW,
    ),
    "fanning": Shape(lambda z, x: z * np.exp(0.4 * x - 0.16), lambda e, x: e / np.exp(0.4 * x - 0.16)),
}


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(150, low=30)
    alpha: float = number(0.3, -1, 2, 0.1)
    beta: float = number(1, 0.5, 2, 0.1)
    errors: str = choice("normal", tuple(SHAPES))

    @cached_property
    def population(self) -> tuple[Array, Array, Array]:
        """For each x: the weight of y = 0, and the positive values of y with their weights."""
        shape, mean = SHAPES[self.errors], self.alpha + self.beta * X
        threshold = shape.score(-mean, X)
        z, weights = normal_points_above(threshold)
        return (
            X_WEIGHTS * special.ndtr(threshold),
            mean[:, None] + shape.error(z, X[:, None]),
            X_WEIGHTS[:, None] * weights,
        )

    @property
    def censored(self) -> float:
        return float(self.population[0].sum())

    def log_density(self, theta: Array) -> Array:
        """θ is (α, β, log σ). The first column is for y = 0."""
        mean, sd = theta[0] + theta[1] * X, np.exp(theta[2])
        return np.c_[special.log_ndtr(-mean / sd), -(((self.population[1] - mean[:, None]) / sd) ** 2) / 2 - theta[2]]

    def limit(self, estimator: str) -> float:
        zero, y, positive = self.population
        if estimator == "ols":
            return projection(np.c_[zero, positive], np.c_[0 * X, y], X[:, None])[1]
        if estimator == "ols_positive":
            return projection(positive, y, X[:, None])[1]
        if self.errors == "normal":
            return self.beta
        if estimator == "ml":
            return best_fit(self.log_density, np.c_[zero, positive], [self.alpha, self.beta, 0])[1]
        seen = np.array([zero, positive.sum(axis=1)])
        index = best_fit(lambda g: special.log_ndtr(np.outer([-1, 1], g[0] + g[1] * X)), seen, [self.alpha, self.beta])
        return projection(positive, y, X[:, None], inverse_mills(index[0] + index[1] * X)[:, None])[1]

    @property
    def ml_sd(self) -> float:
        zero, _, positive = self.population
        variance = inverse_information(self.log_density, np.c_[zero, positive], [self.alpha, self.beta, 0])
        return float(np.sqrt(variance[1, 1] / self.n))


class Sample(NamedTuple):
    x: Array
    latent: Array


def draw(streams: Streams, s: Settings) -> Sample:
    x = streams.normal("x", s.n)
    return Sample(x, s.alpha + s.beta * x + SHAPES[s.errors].error(streams.normal("e", s.n), x))


def fits(sample: Sample) -> dict[str, Estimate]:
    y, regressors, positive = sample.latent.clip(min=0), columns(1, sample.x), sample.latent > 0
    return {
        "ols": ols(y, regressors),
        # Rows of zeros drop out of least squares, and out of its robust errors.
        "ols_positive": ols(y, columns(positive, positive * sample.x), cov="hc0"),
        "two_step": heckman(y, regressors, positive, regressors),
        "ml": tobit(y, regressors),
    }


def analyse(sample: Sample, s: Settings) -> Outcome:
    estimates = {(name, "beta"): coefficient(fit, 1) for name, fit in fits(sample).items()}
    return Outcome(estimates, extras={"censored": (sample.latent <= 0).mean(axis=-1)})


def theory(s: Settings) -> dict[Key, Prediction]:
    bell = Bell(s.beta, s.ml_sd) if s.errors == "normal" else None
    return {
        (name, "beta"): Prediction(
            s.limit(name),
            approximate=bell if name == "ml" else None,
            moments=name != "two_step",
            may_fail=name != "ols",
        )
        for name in ESTIMATORS
    }
