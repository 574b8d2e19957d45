"""The variables that a kernel smooths over, checked once and laid flat."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, Mask, as_floats, as_matrix, broadcastable, column_names, require_observations
from estimators.core.errors import EstimationError
from estimators.core.lazy import cached_property
from estimators.core.stack import Stack

MOST_DIMENSIONS = 10
# In bandwidths: data that reach further than this leave no digits for the distance between neighbours.
WIDEST = 1e12


@dataclass(frozen=True, eq=False)
class Cloud:
    """`x` is `(m, d, n)`, and `y` is `(m, q, n)`. A sample that is not `ok` holds a harmless stand-in."""

    x: Array
    y: Array
    stack: Stack
    ok: Mask
    names: tuple[str, ...]

    @property
    def dimensions(self) -> int:
        return self.x.shape[1]

    @property
    def n(self) -> int:
        return self.x.shape[2]

    @cached_property
    def centre(self) -> Array:
        return np.median(self.x, axis=-1, keepdims=True)

    def in_bandwidths(self, h: Array, points: Array | None = None) -> Array:
        """The data, or `(m, d, p)` points, from the data's centre. `h` is `(m, d)`."""
        return ((self.x if points is None else points) - self.centre) / h[..., None]

    def points(self, at: ArrayLike) -> Array:
        """`at` as `(m, d, p)`."""
        points = _as_columns(at, "at")
        if points.shape[-1] != self.dimensions or not points.size or not self._fits(points.shape[:-2]):
            raise EstimationError("shape", name="at", shape=points.shape, expected=f"(..., p, {self.dimensions})")
        if not np.isfinite(points).all():
            raise EstimationError("not_finite", columns="at")
        return self.stack.flat(points.mT, 2)

    def widths(self, given: ArrayLike, name: str = "bandwidth") -> Array:
        """A caller's bandwidths as `(m, d)`."""
        h = np.atleast_1d(as_floats(given, name))
        if h.shape[-1] not in (1, self.dimensions) or not self._fits(h.shape[:-1]):
            raise EstimationError("shape", name=name, shape=h.shape, expected=f"() or (..., {self.dimensions})")
        h = self.stack.flat(h * np.ones(self.dimensions), 1)
        usable = np.isfinite(h) & (h > np.ptp(self.x, axis=-1) / WIDEST)
        if not usable[self.ok].all():
            raise EstimationError("bad_bandwidth", value=f"{h[self.ok][~usable[self.ok]][0]:g}")
        return np.where(usable, h, 1)

    def _fits(self, shape: tuple[int, ...]) -> bool:
        return (
            broadcastable(shape, self.stack.shape) and np.broadcast_shapes(shape, self.stack.shape) == self.stack.shape
        )


def as_cloud(x: ArrayLike, names: Sequence[str] | None, responses: Array | None = None, prefix: str = "x") -> Cloud:
    """`x` is `(..., n, d)`, or one variable. `responses` is `(..., q, n)`."""
    matrix = _as_columns(x, "X")
    responses = np.zeros((0, matrix.shape[-2])) if responses is None else responses
    n, d = as_matrix(matrix, np.broadcast_to(0.0, responses.shape[:-2] + responses.shape[-1:]), "X").shape[-2:]
    if not 1 <= d <= MOST_DIMENSIONS:
        raise EstimationError("dimensions", count=d, most=MOST_DIMENSIONS)
    require_observations(n, 2)
    names, stack = column_names(names, d, prefix), Stack(np.broadcast_shapes(matrix.shape[:-2], responses.shape[:-2]))
    data, values = stack.flat(matrix.mT, 2), stack.flat(responses, 2)
    finite = np.isfinite(data).all(axis=-1)
    ok = finite.all(axis=-1) & np.isfinite(values).all(axis=(1, 2))
    stack.insist(ok, EstimationError("not_finite", columns=", ".join(np.array(names)[~finite[0]]) or "y"))
    if not ok.all():
        data, values = np.where(ok[:, None, None], data, np.linspace(0, 1, n)), np.where(ok[:, None, None], values, 0)
    return Cloud(data, values, stack, ok, names)


def _as_columns(values: ArrayLike, name: str) -> Array:
    array = as_floats(values, name)
    return array if array.ndim > 1 else array.reshape(-1, 1)
