"""Three problems in one sample, each with two unknowns and two moment conditions."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from estimators import GMMFit, columns, gmm, linear_gmm, ols, unpack
from estimators.core.arrays import Array
from lessons.chapters.shared.normal_theory import projection_slope
from lessons.chapters.shared.processes import correlated
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, coefficient, number, sample_size
from lessons.montecarlo.laws import Bell, ScaledChiSquare
from lessons.montecarlo.outcome import Key

ALPHA, BETA = 1.0, 1.0
# The correlation of x with the instrument.
RELEVANCE = 0.6


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(20)
    mu: float = number(1, -2, 2, 0.1)
    sigma: float = number(1, 0.5, 2, 0.1)
    rho: float = number(0.7, -0.9, 0.9, 0.05)

    @property
    def cov_xu(self) -> float:
        return self.sigma * float(np.sqrt(1 - RELEVANCE**2)) * self.rho

    @property
    def ols_limit(self) -> float:
        return BETA + self.cov_xu / self.sigma**2

    @property
    def iv_sd(self) -> float:
        return 1 / (RELEVANCE * self.sigma * float(np.sqrt(self.n)))


class Sample(NamedTuple):
    z: Array
    x: Array
    y: Array


def draw(streams: Streams, s: Settings) -> Sample:
    z, v, e = (streams.normal(name, s.n) for name in ("z", "v", "e"))
    x = s.mu + s.sigma * correlated(z, v, RELEVANCE)
    return Sample(z, x, ALPHA + BETA * x + correlated(v, e, s.rho))


def first_two_moments(params: Array, x: Array) -> Array:
    mu, sigma2 = unpack(params)
    return columns(x - mu, x**2 - mu**2 - sigma2)


def _their_slopes(params: Array, x: Array) -> Array:
    slopes = np.zeros((len(params), 1, 2, 2)) - np.eye(2)
    slopes[:, :, 1, 0] = -2 * params[:, :1]
    return np.broadcast_to(slopes, (*x.shape, 2, 2))


def fits(sample: Sample) -> dict[str, GMMFit]:
    X = columns(1, sample.x)
    return {
        "moments": gmm(first_two_moments, [0, 1], [sample.x], jacobian=_their_slopes, method="one-step"),
        "ols": linear_gmm(sample.y, X, None, None, method="one-step"),
        "iv": linear_gmm(sample.y, X[..., :1], X[..., 1:], columns(sample.z), method="one-step"),
    }


def analyse(sample: Sample, s: Settings) -> Outcome:
    results = fits(sample)
    estimates = {("moments", name): coefficient(results["moments"], j) for j, name in enumerate(("mu", "sigma2"))}
    estimates |= {(name, "beta"): coefficient(results[name]) for name in ("ols", "iv")}
    return Outcome(estimates, extras={"least_squares": ols(sample.y, columns(1, sample.x)).params[:, 1]})


def theory(s: Settings) -> dict[Key, Prediction]:
    variance = s.sigma**2
    return {
        ("moments", "mu"): Prediction(s.mu, Bell(s.mu, s.sigma / float(np.sqrt(s.n)))),
        ("moments", "sigma2"): Prediction(variance, ScaledChiSquare(s.n - 1, variance / s.n)),
        ("ols", "beta"): Prediction(
            s.ols_limit, projection_slope(s.ols_limit, 1 - s.cov_xu**2 / variance, variance, s.n)
        ),
        ("iv", "beta"): Prediction(BETA, approximate=Bell(BETA, s.iv_sd), moments=False),
    }
