"""A population as weighted points, so that probability limits and asymptotic variances are plain sums.

Lessons write their likelihoods out again for this, so theory does not lean on the estimators that it is to check.
"""

from collections.abc import Callable
from functools import cache

import numpy as np
import scipy
from numpy.typing import ArrayLike

from estimators.core.arrays import Array
from estimators.core.derivatives import central_differences
from estimators.limited.normal_tails import normal_density

# From parameters to a value for each of the population's points.
LogDensity = Callable[[Array], Array]
REACH = 7.0


@cache
def normal_points(count: int) -> tuple[Array, Array]:
    """Gauss–Hermite nodes and weights for a standard normal."""
    nodes, weights = np.polynomial.hermite_e.hermegauss(count)
    return nodes, weights / weights.sum()


@cache
def _legendre(count: int) -> tuple[Array, Array]:
    return np.polynomial.legendre.leggauss(count)


def interval_points(low: ArrayLike, high: ArrayLike, count: int = 40) -> tuple[Array, Array]:
    """Gauss–Legendre nodes and weights, on a new last axis."""
    (nodes, weights), half = _legendre(count), np.subtract(high, low)[..., None] / 2
    return np.asarray(low)[..., None] + half * (nodes + 1), half * weights


def fine_normal_points(count: int) -> tuple[Array, Array]:
    """Closer together than Gauss–Hermite's, for an integrand with a sharp bend."""
    nodes, widths = interval_points(-6.5, 6.5, count)
    return nodes, widths * normal_density(nodes)


def normal_points_above(cut: ArrayLike, count: int = 32) -> tuple[Array, Array]:
    """The part of a standard normal that exceeds `cut`."""
    nodes, widths = interval_points(np.clip(cut, -REACH, REACH), REACH + 1, count)
    return nodes, widths * normal_density(nodes)


def best_fit(log_density: LogDensity, weights: Array, start: ArrayLike) -> Array:
    """Where ML goes, whether or not its model is right: the parameters with the highest expected log density."""
    return scipy.optimize.minimize(lambda theta: -np.vdot(weights, log_density(theta)), start, tol=1e-7).x


def inverse_information(log_density: LogDensity, weights: Array, truth: ArrayLike) -> Array:
    """n times the asymptotic variance of ML in a right model."""
    theta = np.asarray(truth, dtype=float)
    scores = central_differences(lambda params: log_density(params).ravel(), theta, np.full(len(theta), 1e-5))
    return np.linalg.inv((scores.T * weights.ravel()) @ scores)


def projection(weights: Array, y: ArrayLike, *regressors: ArrayLike) -> Array:
    """Where OLS on a constant and the regressors goes."""
    root, outcome, *rest = (array.ravel() for array in np.broadcast_arrays(np.sqrt(weights), y, 1, *regressors))
    return np.linalg.lstsq(np.column_stack(rest) * root[:, None], outcome * root)[0]
