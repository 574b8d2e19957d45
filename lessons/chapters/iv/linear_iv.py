"""The model that four experiments share, with fixed instruments, and its exact theory:

    x = πz₁ + v,    y = α + βx + u,    u = leak·z₁ + ρv + √(1−ρ²) e

Z'Z = nI, and only z₁ is relevant; any other first stage of the same strength is a rotation of this one.
In the instruments' coordinates x is w ~ N((μ, 0, …, 0), I), with μ² = nπ². Given w, 2SLS is normal.
"""

from typing import NamedTuple, Protocol

import numpy as np
from scipy import special

from estimators import columns
from estimators.core.arrays import Array
from lessons.chapters.shared.processes import correlated, orthonormal_design
from lessons.montecarlo import Streams
from lessons.montecarlo.laws import NormalMixture, chi_square_nodes, normal_nodes
from lessons.montecarlo.observed import Columns

ALPHA, BETA = 1.0, 1.0


class FirstStage(Protocol):
    @property
    def n(self) -> int: ...
    @property
    def pi(self) -> float: ...
    @property
    def rho(self) -> float: ...


class Sample(NamedTuple):
    x: Array
    y: Array


def draw_sample(streams: Streams, s: FirstStage, beta: float = BETA, leak: float = 0.0, hetero: float = 0.0) -> Sample:
    z, v = orthonormal_design(s.n, 1)[:, 0], streams.normal("v", s.n)
    x = s.pi * z + v
    # The variance of e may depend on z, but it always averages one.
    e = np.sqrt(1 - hetero + hetero * z**2) * streams.normal("e", s.n)
    return Sample(x, ALPHA + beta * x + leak * z + correlated(v, e, s.rho))


def extra_variance(n: int, hetero: float) -> float:
    """By how much heteroskedasticity raises the mean of z²Var(e) above one: about 2 × hetero."""
    return hetero * (float(np.mean(orthonormal_design(n, 1) ** 4)) - 1)


def iv_data(sample: Sample, instruments: int) -> tuple[Array, Array, Array, Array]:
    """The arguments of `tsls`."""
    n = sample.y.shape[-1]
    return sample.y, np.ones((n, 1)), columns(sample.x), orthonormal_design(n, instruments)


def with_instruments(sample: Sample, instruments: int) -> Columns:
    return {"y": sample.y, "x": sample.x, "Z": orthonormal_design(len(sample.y), instruments)}


def concentration(s: FirstStage) -> float:
    return s.n * s.pi**2


def ols_limit(s: FirstStage, beta: float = BETA, leak: float = 0.0) -> float:
    return beta + (s.rho + s.pi * leak) / (1 + s.pi**2)


def tsls_bias(s: FirstStage, instruments: int) -> float:
    """Exact, for two or more instruments."""
    return s.rho * float(special.hyp1f1(1, instruments / 2, -concentration(s) / 2))


def coordinates(s: FirstStage, instruments: int, step: float = 0.05) -> tuple[Array, Array, Array]:
    """Quadrature nodes for w₁ and |w|², with their weights."""
    first, first_weights = normal_nodes(concentration(s) ** 0.5, step)
    rest, rest_weights = chi_square_nodes(instruments - 1)
    length = first[:, None] ** 2 + rest
    return np.repeat(first, len(rest)), length.ravel(), np.outer(first_weights, rest_weights).ravel()


def tsls_law(
    s: FirstStage, instruments: int, beta: float = BETA, leak: float = 0.0, extra: float = 0.0
) -> NormalMixture:
    """`extra` is the `extra_variance` of heteroskedastic errors, whose law is exact for one instrument only."""
    # With one instrument |w| reaches zero, and the integrand needs a finer grid there.
    first, length, weights = coordinates(s, instruments, 0.02 if instruments == 1 else 0.125)
    means = beta + s.rho + np.sqrt(s.n) * (leak - s.rho * s.pi) * first / length
    return NormalMixture(means, np.sqrt((1 + extra) * (1 - s.rho**2) / length), weights)


def ols_law(s: FirstStage, beta: float = BETA, leak: float = 0.0) -> NormalMixture:
    """OLS is 2SLS with as many instruments as the sample has room for."""
    return tsls_law(s, s.n - 1, beta, leak)
