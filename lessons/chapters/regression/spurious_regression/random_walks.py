"""Exact moments of regressions on a Gaussian random walk of n steps.

Its centred sum of squares is Q = Σλⱼzⱼ², with z standard normal and λⱼ = 1/(4 sin²(jπ/2n)).
Writing 1/Q = ∫exp(−tQ) dt and 1/Q² = ∫t exp(−tQ) dt turns each moment into one integral.
"""

from functools import lru_cache
from typing import NamedTuple

import numpy as np


class Moments(NamedTuple):
    inverse_sum_of_squares: float
    spurious_slope_variance: float
    spurious_r2: float


@lru_cache(maxsize=128)
def moments(n: int) -> Moments:
    eigenvalues = 1 / (4 * np.sin(np.arange(1, n) * np.pi / (2 * n)) ** 2)
    step = 0.25
    t = np.exp(np.arange(-20, 14, step)) / eigenvalues[0]
    stretch = 1 + 2 * t[:, None] * eigenvalues
    transform = np.exp(-np.log(stretch).sum(axis=1) / 2) * t * step
    shares = transform @ (eigenvalues / stretch)
    return Moments(
        inverse_sum_of_squares=float(transform.sum()),
        spurious_slope_variance=float((transform * t) @ (eigenvalues**2 / stretch).sum(axis=1)),
        spurious_r2=float(shares @ shares),
    )
