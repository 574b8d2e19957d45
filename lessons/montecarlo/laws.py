"""Sampling distributions that theory predicts, to be drawn over the simulated ones."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Protocol

import numpy as np
import scipy
from scipy import special

from estimators.core.arrays import Array


class Law(Protocol):
    def pdf(self, x: Array) -> Array: ...


@dataclass(frozen=True)
class Bell:
    """centre + scale × t(df): a normal by default, and a Cauchy when df is 1."""

    centre: float
    scale: float
    df: float = np.inf

    def pdf(self, x: Array) -> Array:
        z, df = (x - self.centre) / self.scale, self.df
        if np.isinf(df):
            return np.exp(-z * z / 2) / (np.sqrt(2 * np.pi) * self.scale)
        return np.exp(-(df + 1) / 2 * np.log1p(z * z / df) - special.betaln(0.5, df / 2)) / (np.sqrt(df) * self.scale)


@dataclass(frozen=True)
class ScaledChiSquare:
    df: float
    scale: float = 1.0

    def pdf(self, x: Array) -> Array:
        return scipy.stats.chi2.pdf(x, self.df, scale=self.scale)


@dataclass(frozen=True, eq=False)
class NormalMixture:
    """An estimator that is normal given its denominator; `weights` integrate the denominator out."""

    means: Array
    sds: Array
    weights: Array

    def pdf(self, x: Array) -> Array:
        # In place, since there may be a million terms.
        terms = np.subtract(x[:, None], self.means, out=np.empty((len(x), len(self.weights))))
        terms *= terms
        terms *= -0.5 / self.sds**2
        # Single precision halves the time, and six digits are plenty for a curve. The floor avoids slow subnormals.
        heights = np.exp(np.maximum(terms, -50, out=terms), dtype=np.float32)
        return np.asarray(heights @ (self.weights / self.sds / np.sqrt(2 * np.pi)).astype(np.float32), dtype=float)

    def cdf(self, x: float) -> float:
        return float(special.ndtr((x - self.means) / self.sds) @ self.weights)


def normal_nodes(centre: float, step: float = 0.05) -> tuple[Array, Array]:
    """Midpoints and weights for N(centre, 1). Zero is a cell's edge, as ratios jump there."""
    nodes = step * (np.arange(np.floor((centre - 5.5) / step), np.ceil((centre + 5.5) / step)) + 0.5)
    weights = np.exp(-((nodes - centre) ** 2) / 2)
    return nodes, weights / weights.sum()


@lru_cache(maxsize=256)
def chi_square_nodes(df: int, count: int = 24) -> tuple[Array, Array]:
    """Gauss–Legendre nodes and weights for χ²(df), which is a point at zero when df is 0."""
    if df == 0:
        return np.zeros(1), np.ones(1)
    low, high = np.sqrt(scipy.stats.chi2.ppf([1e-7, 1 - 1e-7], df))
    points, weights = np.polynomial.legendre.leggauss(count)
    radius = low + (high - low) * (points + 1) / 2
    weights = weights * scipy.stats.chi.pdf(radius, df)
    return radius**2, weights / weights.sum()
