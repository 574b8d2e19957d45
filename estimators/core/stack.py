"""A stack laid flat, so that an iteration can drop the samples that have finished."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from estimators.core.arrays import Array, Mask, as_floats, as_outcome, broadcastable, flag
from estimators.core.errors import EstimationError

Rows: TypeAlias = NDArray[np.intp] | slice
ALL = slice(None)
# A caller's function of `(m, k)` parameters and of each data array's `(m, n, ...)` rows.
ModelFunction: TypeAlias = Callable[..., Array]


@dataclass(frozen=True)
class Stack:
    """`shape` is that of the caller's leading axes: empty for a lone sample."""

    shape: tuple[int, ...]

    @property
    def size(self) -> int:
        return math.prod(self.shape)

    def flat(self, values: NDArray[Any], axes: int) -> NDArray[Any]:
        """`values` has `axes` axes after the stack's, which it need only broadcast to."""
        own = values.shape[values.ndim - axes :]
        return np.broadcast_to(values, self.shape + own).reshape(self.size, *own)

    def restored(self, values: Array, ok: Mask) -> Array:
        """Flat results in the caller's shape, with NaN for the samples that are not `ok`."""
        return flag(values, ok, values.ndim - 1).reshape(self.shape + values.shape[1:])

    def insist(self, ok: Mask | np.bool_, otherwise: EstimationError) -> Mask:
        """Failure is a flag in a stack, and an error in a lone sample."""
        if not self.shape and not ok.all():
            raise otherwise
        return np.asarray(ok)

    def starting_values(self, start: ArrayLike) -> Array:
        values = np.atleast_1d(as_floats(start, "start"))
        if not values.size or values.ndim > len(self.shape) + 1 or not broadcastable(values.shape[:-1], self.shape):
            raise EstimationError("shape", name="start", shape=values.shape, expected="(k,) or (..., k)")
        return self.flat(values, 1)


@dataclass(frozen=True, eq=False)
class StackedData:
    """The arrays that a caller's functions read, each as `(m, n, ...)`."""

    stack: Stack
    n: int
    arrays: tuple[Array, ...]

    def call(self, function: ModelFunction, params: Array, rows: Rows, what: str, *shape: int | None) -> Array:
        """`shape` is what the function must return for each sample; None stands for any length."""
        with np.errstate(all="ignore"):
            result = as_floats(function(params, *(array[rows] for array in self.arrays)), what)
        wanted = (len(params), *shape)
        if result.ndim != len(wanted) or any(w not in (None, got) for w, got in zip(wanted, result.shape, strict=True)):
            expected = "(" + ", ".join("L" if size is None else str(size) for size in wanted) + ")"
            raise EstimationError("shape", name=f"The result of {what}", shape=result.shape, expected=expected)
        return result


def stacked_data(data: Sequence[ArrayLike], leading: tuple[int, ...] | None = None) -> StackedData:
    """The first array is `(..., n)`, unless `leading` gives those axes. Others start with them, or with n alone."""
    if not isinstance(data, list | tuple) or not (data or leading):
        raise EstimationError("data_list")
    leading = as_outcome(data[0]).shape if leading is None else leading
    stack, n, arrays = Stack(leading[:-1]), leading[-1], []
    for position, given in enumerate(data):
        name = f"data[{position}]"
        array = as_floats(given, name)
        shared = array.shape[: len(leading)] != leading
        if shared and array.shape[:1] != (n,):
            raise EstimationError("shape", name=name, shape=array.shape, expected=f"{leading} or ({n},), then any axes")
        if not stack.shape and not np.isfinite(array).all():
            raise EstimationError("not_finite", columns=name)
        arrays.append(stack.flat(array, array.ndim - (0 if shared else len(stack.shape))))
    return StackedData(stack, n, tuple(arrays))


def unpack(params: Array) -> tuple[Array, ...]:
    """`(..., k)` parameters as k arrays `(..., 1)`, each of which broadcasts against `(..., n)` data."""
    return tuple(params[..., j, None] for j in range(params.shape[-1]))
