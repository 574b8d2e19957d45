"""Data with exactly the moments that a problem states, so that an estimator can check the problem's key."""

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array
from lessons.chapters.shared.processes import orthonormal_design

ROWS = 60


def with_reduced_form(pi: ArrayLike, omega: ArrayLike | None = None) -> dict[str, Array]:
    """x1, x2, … and y1, y2, …, whose OLS coefficients are `pi` and whose residuals have covariance `omega`, or I."""
    causes, indicators = np.shape(pi)
    x, noise = np.split(orthonormal_design(ROWS, causes + indicators), [causes], axis=1)
    y = x @ np.asarray(pi) + (noise if omega is None else noise @ np.linalg.cholesky(np.asarray(omega)).T)
    return {f"{letter}{j + 1}": column for letter, block in (("x", x), ("y", y)) for j, column in enumerate(block.T)}
