"""Normal probabilities in logs, with derivatives that stay finite however far out the argument is."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from estimators.core.arrays import Array

LOG_ROOT_2PI = float(np.log(2 * np.pi) / 2)
# Below this, Φ nears underflow and λ + z cancels, so other formulas take over.
FAR_TAIL = -30.0
# Stands in for an open end of an interval: its square is still a number.
OPEN = 1e100


class LogCDF(NamedTuple):
    """log Φ(z), its slope λ = φ/Φ, and minus its second derivative, δ = λ(λ + z)."""

    value: Array
    slope: Array
    curvature: Array


class LogInterval(NamedTuple):
    """log[Φ(high) − Φ(low)], its slopes in the two ends, and minus its second derivatives."""

    value: Array
    low: Array
    high: Array
    low_low: Array
    low_high: Array
    high_high: Array


def normal_density(z: ArrayLike) -> Array:
    return np.exp(-0.5 * np.square(z) - LOG_ROOT_2PI)


def log_cdf(z: Array) -> LogCDF:
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        chance = special.ndtr(z)
        value, slope = np.log(chance), normal_density(z) / chance
        curvature = slope * (slope + z)
        far = z < FAR_TAIL
        if far.any():
            out = z[far]
            value[far], slope[far] = special.log_ndtr(out), inverse_mills(out)
            curvature[far] = np.polyval([518, -50, 6, -1, 1], out**-2.0)
    return LogCDF(value, slope, curvature)


def inverse_mills(z: ArrayLike) -> Array:
    """λ(z) = φ(z)/Φ(z): the mean of a standard normal, given that it exceeds −z."""
    return np.sqrt(2 / np.pi) / special.erfcx(-np.asarray(z) / np.sqrt(2))


def log_interval(low: Array, high: Array) -> LogInterval:
    """NaN where the ends are out of order."""
    # Φ is precise only in its lower tail, so an interval on the right is reflected.
    right = low + high > 0
    inner, outer = log_cdf(np.where(right, -low, high)), np.where(right, -high, low)
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        # The share of Φ(inner) that lies beyond the outer end.
        beyond, outer_slope = np.zeros(outer.shape), np.zeros(outer.shape)
        closed = outer > -OPEN
        ends = log_cdf(outer[closed])
        beyond[closed], outer_slope[closed] = np.exp(ends.value - inner.value[closed]), ends.slope
        near, far = inner.slope / (1 - beyond), outer_slope * beyond / (1 - beyond)
        near_near, far_far = inner.curvature / (1 - beyond) + beyond * near**2, far * (far - outer)
        return LogInterval(
            inner.value + np.log1p(-beyond),
            -np.where(right, near, far),
            np.where(right, far, near),
            np.where(right, near_near, far_far),
            -near * far,
            np.where(right, far_far, near_near),
        )
