"""Regressors, errors and recursions that several experiments draw on."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import scipy
from scipy import special

from estimators.core.arrays import Array, columns
from lessons.montecarlo.streams import Sampler, Streams


@dataclass(frozen=True)
class ErrorLaw:
    """Mean zero and variance one, except the Cauchy, which has neither. NaN marks what does not apply."""

    sampler: Sampler
    density_at_median: float = np.nan
    information: float = np.nan
    skewness: float = 0.0


ERRORS = {
    "normal": ErrorLaw(np.random.Generator.standard_normal, 1 / np.sqrt(2 * np.pi), 1.0),
    "laplace": ErrorLaw(lambda rng, shape: rng.laplace(0, np.sqrt(0.5), shape), np.sqrt(0.5), 2.0),
    "t3": ErrorLaw(lambda rng, shape: rng.standard_t(3, shape) / np.sqrt(3), 2 / np.pi, 2.0, np.nan),
    "skewed": ErrorLaw(lambda rng, shape: (rng.standard_normal(shape) ** 2 - 1) / np.sqrt(2), skewness=np.sqrt(8)),
    "cauchy": ErrorLaw(np.random.Generator.standard_cauchy, 1 / np.pi, 0.5, np.nan),
}


def normal_columns(streams: Streams, name: str, n: int, count: int) -> Array:
    """`(BLOCK, n, count)` independent standard normals. A larger count adds columns and changes none."""
    return columns(*(streams.normal(f"{name}{j + 1}", n) for j in range(count)))


def standardised(x: Array) -> Array:
    """Centred, with Σx² = n."""
    return (x - x.mean()) / x.std()


def normal_scores(n: int) -> Array:
    """n evenly spaced quantiles of the standard normal."""
    return special.ndtri((np.arange(n) + 0.5) / n)


@lru_cache(maxsize=32)
def orthonormal_design(n: int, k: int) -> Array:
    """k fixed, centred regressors with X'X = nI. A larger k adds columns and changes none."""
    noise = np.random.default_rng(0).standard_normal((k, n)).T
    basis, factor = np.linalg.qr(np.column_stack([np.ones(n), noise]))
    design = np.sqrt(n) * (basis * np.sign(np.diag(factor)))[:, 1:]
    design.flags.writeable = False
    return design


def recursion(inputs: Array, coefficient: float) -> Array:
    """yₜ = coefficient × yₜ₋₁ + inputsₜ along the last axis, with the first input as the start."""
    return scipy.signal.lfilter([1.0], [1.0, -coefficient], inputs, axis=-1)


def stationary_ar1(shocks: Array, rho: float) -> Array:
    """An AR(1) with variance one in every period, from standard normal shocks."""
    scale = np.full(shocks.shape[-1], np.sqrt(1 - rho**2))
    scale[0] = 1
    return recursion(shocks * scale, rho)


def correlated(base: Array, noise: Array, rho: float) -> Array:
    """A standard normal whose correlation with `base` is `rho`."""
    return rho * base + np.sqrt(1 - rho**2) * noise
