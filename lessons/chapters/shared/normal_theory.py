"""Exact results for normal data that several experiments predict with."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from estimators.core.arrays import Array
from estimators.core.results import critical_value
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.measures import TEST_LEVEL

COVERAGE = 1 - TEST_LEVEL


def projection_slope(slope: float, residual_variance: float, var_x: float, n: int) -> Bell:
    """The OLS slope of jointly normal (x, y): a scaled t(n − 1) about the population projection."""
    return Bell(slope, float(np.sqrt(residual_variance / (var_x * (n - 1)))), n - 1)


def f_critical(restrictions: int, df: int) -> float:
    return float(special.fdtri(restrictions, df, COVERAGE))


def chi2_critical(df: int) -> float:
    return float(special.chdtri(df, TEST_LEVEL))


def chi2_power(df: int, noncentrality: float) -> float:
    return float(1 - special.chndtr(chi2_critical(df), df, noncentrality))


def f_exceeds(threshold: float, restrictions: int, df: int, noncentrality: ArrayLike) -> Array:
    """P(F > threshold) for a noncentral F."""
    # Far in the tail the routine gives up and returns NaN, where the probability is 1 to all digits.
    return 1 - np.nan_to_num(special.ncfdtr(restrictions, df, noncentrality, threshold))


def coverage_with_wrong_se(ratio: float) -> float:
    """The limiting coverage of a 95% interval whose standard error is `ratio` times the true one."""
    return float(2 * special.ndtr(critical_value(np.inf) * ratio) - 1)
