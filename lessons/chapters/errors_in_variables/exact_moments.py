"""Data with exactly the moments that a problem states, so that an estimator can check the problem's key."""

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array
from lessons.chapters.shared.processes import orthonormal_design

ROWS = 60


def with_covariance(*blocks: ArrayLike) -> list[Array]:
    """Centred variables, one for each row of each block of covariances. Different blocks are uncorrelated."""
    roots = [np.linalg.cholesky(np.atleast_2d(np.asarray(block, dtype=float))) for block in blocks]
    ends = np.cumsum([len(root) for root in roots])
    parts = np.split(orthonormal_design(ROWS, int(ends[-1])).T, ends[:-1])
    return [variable for root, part in zip(roots, parts, strict=True) for variable in root @ part]
