"""Stacks of samples: building them, and checking them once at an estimator's entry."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from estimators.core.errors import EstimationError

Array = NDArray[np.floating[Any]]
Mask = NDArray[np.bool_]


def columns(*variables: ArrayLike) -> Array:
    """Set `(..., n)` variables side by side as `(..., n, k)`. `columns(1, x)` is a constant and x."""
    arrays = [as_floats(variable, "A column") for variable in variables]
    shapes = [array.shape for array in arrays]
    try:
        return np.stack(np.broadcast_arrays(*arrays), axis=-2).mT
    except ValueError:
        raise EstimationError("shape", name="The column list", shape=shapes, expected="(..., n)") from None


def join(*matrices: Array) -> Array:
    """Concatenate the columns of `(..., n, k_i)` matrices, broadcasting their leading axes."""
    stack = np.broadcast_shapes(*(matrix.shape[:-2] for matrix in matrices))
    edges = np.cumsum([0, *(matrix.shape[-1] for matrix in matrices)])
    # Columns are kept contiguous: that is the order in which LAPACK reads them.
    joined = np.empty((*stack, edges[-1], matrices[0].shape[-2]))
    for matrix, start, stop in zip(matrices, edges[:-1], edges[1:], strict=True):
        joined[..., start:stop, :] = matrix.mT
    return joined.mT


def block_diagonal(blocks: Sequence[Array]) -> Array:
    """The first block is `(m, r, c)`; the others broadcast against its stack."""
    if len(blocks) == 1:
        return blocks[0]
    rows, cols = (np.cumsum([0, *(block.shape[axis] for block in blocks)]) for axis in (-2, -1))
    matrix = np.zeros((len(blocks[0]), rows[-1], cols[-1]))
    for j, block in enumerate(blocks):
        matrix[:, rows[j] : rows[j + 1], cols[j] : cols[j + 1]] = block
    return matrix


def times(matrix: Array, vector: Array) -> Array:
    """The product of `(..., m, k)` and `(..., k)`, as `(..., m)`."""
    with np.errstate(invalid="ignore"):
        return vector @ matrix.T if matrix.ndim == 2 else (matrix @ vector[..., None])[..., 0]


def flag(values: Array, ok: Mask, axes: int = 0) -> Array:
    """Put NaN in the samples that are not `ok`. `values` has `axes` axes after the stack's."""
    return np.where(np.reshape(ok, np.shape(ok) + (1,) * axes), values, np.nan)


def as_floats(values: ArrayLike, name: str) -> Array:
    try:
        return np.asarray(values, dtype=np.float64)
    except (TypeError, ValueError):
        raise EstimationError("not_numeric", name=name) from None


def as_outcome(y: ArrayLike) -> Array:
    outcome = as_floats(y, "y")
    if outcome.ndim == 0:
        raise EstimationError("shape", name="y", shape=outcome.shape, expected="(..., n)")
    return outcome


def as_matrix(values: ArrayLike, y: Array, name: str) -> Array:
    """`values` as a `(..., n, k)` matrix whose rows and stack match `y`."""
    matrix = as_floats(values, name)
    fits = matrix.ndim >= 2 and matrix.shape[-2] == y.shape[-1]
    if not (fits and broadcastable(matrix.shape[:-2], y.shape[:-1])):
        expected = "(" + ", ".join(map(str, (*y.shape, "k"))) + ")"
        raise EstimationError("shape", name=name, shape=matrix.shape, expected=expected)
    return matrix


def broadcastable(first: tuple[int, ...], second: tuple[int, ...]) -> bool:
    return all(a == b or 1 in (a, b) for a, b in zip(first[::-1], second[::-1], strict=False))


def column_names(names: Sequence[str] | None, count: int, prefix: str = "x") -> tuple[str, ...]:
    if names is None:
        return tuple(f"{prefix}{j}" for j in range(count))
    if len(names) != count:
        raise EstimationError("name_count", given=len(names), needed=count)
    return tuple(map(str, names))


def require_observations(n: int, columns_used: int) -> None:
    """At least one degree of freedom must be left for the error variance."""
    if n <= columns_used:
        raise EstimationError("too_few_observations", n=n, needed=columns_used + 1)


def require_count(name: str, value: int, least: int, most: int = 10**9) -> int:
    if isinstance(value, bool) or not isinstance(value, int | np.integer) or not least <= value <= most:
        raise EstimationError("count", name=name, value=value, least=least, most=most)
    return int(value)


def require_option(name: str, value: object, known: Sequence[str]) -> None:
    if not isinstance(value, str) or value not in known:
        raise EstimationError("unknown_option", name=name, value=value, known=", ".join(known))


def regression_sample(y: ArrayLike, X: ArrayLike, names: Sequence[str] | None) -> tuple[Array, Array, tuple[str, ...]]:
    outcome = as_outcome(y)
    regressors = as_matrix(X, outcome, "X")
    n, k = regressors.shape[-2:]
    if k == 0:
        raise EstimationError("no_regressors")
    require_observations(n, k)
    return outcome, regressors, column_names(names, k)
