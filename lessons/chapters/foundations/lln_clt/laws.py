"""Exact distributions of a sample mean. `beyond` is the chance of lying further than a distance from the centre."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np
import scipy
from scipy import special

from estimators.core.arrays import Array
from lessons.montecarlo.laws import Bell, Law

# Midpoints for inverting exp(−t^index), which is negligible beyond the last of them.
STEP = 0.005
FREQUENCIES = np.arange(STEP / 2, 16, STEP)


class MeanLaw(Law, Protocol):
    def beyond(self, distance: float) -> float: ...


@dataclass(frozen=True)
class Gaussian(Bell):
    def beyond(self, distance: float) -> float:
        return float(2 * special.ndtr(-distance / self.scale))


@dataclass(frozen=True)
class SkewedMean:
    """The mean of `count` standardised χ²(1) draws is a standardised χ²(count), over √count."""

    centre: float
    count: int

    def pdf(self, x: Array) -> Array:
        scale = 1 / (np.sqrt(2) * self.count)
        return np.asarray(scipy.stats.chi2.pdf(x, self.count, self.centre - self.count * scale, scale))

    def beyond(self, distance: float) -> float:
        count, reach = self.count, np.sqrt(2) * self.count * distance
        return float(special.chdtrc(count, count + reach) + special.chdtr(count, max(count - reach, 0)))


@dataclass(frozen=True)
class Stable:
    """Symmetric, with characteristic function exp(−|scale × t|^index). Index 1 is the Cauchy."""

    centre: float
    scale: float
    index: float

    @property
    def _weights(self) -> Array:
        return np.exp(-(FREQUENCIES**self.index)) * STEP / np.pi

    def pdf(self, x: Array) -> Array:
        return np.asarray(np.cos(np.outer((x - self.centre) / self.scale, FREQUENCIES)) @ self._weights / self.scale)

    def beyond(self, distance: float) -> float:
        return float(1 - 2 * (np.sin(distance / self.scale * FREQUENCIES) / FREQUENCIES) @ self._weights)
