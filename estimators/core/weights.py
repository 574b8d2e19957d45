"""A caller's weight matrix."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, as_floats, broadcastable, flag, require_option
from estimators.core.errors import EstimationError
from estimators.core.linalg import cholesky
from estimators.core.stack import Stack


def weight_root(weight: ArrayLike | str, size: int, stack: Stack, named: Sequence[str]) -> Array:
    """C with C'C = `weight`, as `(m, size, size)`. One of the `named` weights gives the identity."""
    if isinstance(weight, str):
        require_option("weight", weight, named)
        return stack.flat(np.eye(size), 2)
    matrix = as_floats(weight, "weight")
    fits = matrix.shape[-2:] == (size, size) and matrix.ndim <= len(stack.shape) + 2
    if not (fits and broadcastable(matrix.shape[:-2], stack.shape)):
        raise EstimationError("shape", name="weight", shape=matrix.shape, expected=f"(..., {size}, {size})")
    root = cholesky(matrix)
    scale = np.linalg.norm(root, axis=-2, keepdims=True)
    ok = np.asarray((np.abs(matrix - matrix.mT) <= 1e-8 * scale * scale.mT).all(axis=(-2, -1)))
    if ok.ndim == 0 and not ok:
        raise EstimationError("not_positive_definite", name="weight")
    return stack.flat(flag(root, ok, 2), 2)
