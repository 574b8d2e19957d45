"""A stock that wears out. What is left and what is gone are measured separately, at fixed ages."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from estimators import Estimate, columns, nls, system_nls, unpack
from estimators.core.arrays import Array
from lessons.chapters.shared.processes import correlated
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, coefficient, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

ALPHA, BETA, OLDEST = 2.0, 1.0, 4.0
TRUE = np.array([ALPHA, BETA])
START = (1.0, 0.5)
ESTIMATORS = ("nls", "identity", "weighted")


def remaining(params: Array, x: Array) -> Array:
    alpha, beta = unpack(params)
    return alpha * np.exp(-beta * x)


def remaining_slopes(params: Array, x: Array) -> Array:
    alpha, beta = unpack(params)
    share = np.exp(-beta * x)
    return columns(share, -alpha * x * share)


def both(params: Array, x: Array) -> Array:
    left = remaining(params, x)
    return columns(left, params[..., :1] - left)


def both_slopes(params: Array, x: Array) -> Array:
    left = remaining_slopes(params, x).mT
    return np.moveaxis(np.stack([left, np.array([[1], [0]]) - left], axis=-2), (-3, -2), (-1, -2))


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(20, 12, 2000)
    sigma: float = number(0.45, 0.05, 0.6, 0.05)
    ratio: float = number(3, 0.25, 5, 0.25)
    rho: float = number(0.5, -0.9, 0.9, 0.1)

    @property
    def x(self) -> Array:
        return OLDEST * (np.arange(self.n) + 0.5) / self.n

    @property
    def error_covariance(self) -> Array:
        return self.sigma**2 * np.array([[1, self.rho * self.ratio], [self.rho * self.ratio, self.ratio**2]])

    def sd(self, estimator: str) -> float:
        weights = {"nls": np.diag([1.0, 0]), "identity": np.eye(2), "weighted": np.linalg.inv(self.error_covariance)}
        W, J = weights[estimator], both_slopes(TRUE, self.x)
        bread = np.linalg.inv((J.mT @ W @ J).sum(axis=0))
        return float(np.sqrt((bread @ (J.mT @ W @ self.error_covariance @ W @ J).sum(axis=0) @ bread)[1, 1]))

    @property
    def bias(self) -> float:
        """Of one equation's β̂, to order 1/n:  −(σ²/2) V Σ Jᵢ tr(V Hᵢ),  with V = (J'J)⁻¹ and Hᵢ the mean's Hessian."""
        J, share = remaining_slopes(TRUE, self.x), np.exp(-BETA * self.x)
        V = np.linalg.inv(J.T @ J)
        traces = share * (ALPHA * self.x**2 * V[1, 1] - 2 * self.x * V[0, 1])
        return float(-(self.sigma**2) / 2 * (V @ J.T @ traces)[1])


class Sample(NamedTuple):
    y: Array


def draw(streams: Streams, s: Settings) -> Sample:
    first = streams.normal("u1", s.n)
    return Sample(
        both(TRUE, s.x) + s.sigma * columns(first, s.ratio * correlated(first, streams.normal("u2", s.n), s.rho))
    )


def fits(y: Array, s: Settings) -> dict[str, Estimate]:
    return {
        "nls": nls(remaining, START, y[..., 0], [s.x], jacobian=remaining_slopes),
        "identity": system_nls(both, START, y, [s.x], jacobian=both_slopes, weight="identity"),
        "weighted": system_nls(both, START, y, [s.x], jacobian=both_slopes),
    }


def analyse(sample: Sample, s: Settings) -> Outcome:
    results = fits(sample.y, s)
    linear = BETA + (sample.y[..., 0] - remaining(TRUE, s.x)) @ np.linalg.pinv(remaining_slopes(TRUE, s.x))[1]
    extras = {"linear": linear, **{name: fit.params for name, fit in results.items()}}
    return Outcome({(name, "beta"): coefficient(fit) for name, fit in results.items()}, extras=extras)


def theory(s: Settings) -> dict[Key, Prediction]:
    return {
        (name, "beta"): Prediction(BETA, approximate=Bell(BETA, s.sd(name)), moments=False, may_fail=True)
        for name in ESTIMATORS
    }
