"""The shocks and series that this chapter's experiments draw."""

from typing import NamedTuple

import numpy as np

from estimators import ARMA, EstimationError
from estimators.core.arrays import Array
from estimators.timeseries.lag_polynomials import Roots
from lessons.chapters.shared.processes import stationary_ar1
from lessons.montecarlo import Streams

# Clustered shocks have log variance N(−½, 1), which follows an AR(1) with this coefficient.
VOLATILITY_PERSISTENCE = 0.9


class Series(NamedTuple):
    y: Array


def shocks(streams: Streams, n: int, noise: str = "independent") -> Array:
    """White noise with variance one. Clustered shocks are a martingale difference, but not independent."""
    normal = streams.normal("e", n)
    if noise != "clustered":
        return normal
    return normal * np.exp(stationary_ar1(streams.normal("volatility", n), VOLATILITY_PERSISTENCE) / 2 - 1 / 4)


def stationary_series(streams: Streams, process: ARMA, innovations: Array) -> Series:
    return Series(process.from_shocks(innovations, streams.normal("start", len(process.state_variance))))


def require_stable(inverse_roots: Roots) -> None:
    """The margin catches sliders that reach the circle but for rounding."""
    modulus = np.abs(inverse_roots).max()
    if modulus > 0.9995:
        raise EstimationError("unstable", modulus=f"{modulus:.3g}")
