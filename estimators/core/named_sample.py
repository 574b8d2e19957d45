"""Data given by name, for models whose equations share variables."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, Mask, as_floats, broadcastable, join, require_observations
from estimators.core.errors import EstimationError
from estimators.core.lazy import cached_property
from estimators.core.linalg import finite_samples, full_rank_samples, identity_unless, triangular_factor
from estimators.core.stack import Stack

# Each variable is `(..., n)`, or a number for a constant.
Variables: TypeAlias = Mapping[str, ArrayLike] | pd.DataFrame


@dataclass(frozen=True, eq=False)
class NamedSample:
    """`factor` is the flat stack of triangular factors of the variables, less their means if `centred`."""

    stack: Stack
    n: int
    blocks: tuple[Array, ...]
    centred: bool
    factor: Array
    ok: Mask

    @cached_property
    def rows(self) -> Array:
        """The `(m, n, k)` data, which only robust standard errors need."""
        rows = self.stack.flat(join(*self.blocks), 2)
        return rows - rows.mean(axis=1, keepdims=True) if self.centred else rows


def named_sample(
    data: Variables,
    names: Sequence[str],
    *,
    centred: bool = False,
    independent: int | None = None,
    shapes: Sequence[tuple[int, ...]] = (),
) -> NamedSample:
    """The first `independent` variables, by default all, may not be collinear. `shapes` widen the stack."""
    for name in names:
        if name not in data:
            raise EstimationError("unknown_variable", name=name)
    variables = [as_floats(data[name], name) for name in names]
    n = max((variable.shape[-1] for variable in variables if variable.ndim), default=0)
    shape: tuple[int, ...] = ()
    for name, own in (
        *zip(names, (v.shape for v in variables), strict=True),
        *(("An option", (*s, n)) for s in shapes),
    ):
        if (own and own[-1] != n) or not broadcastable(own[:-1], shape):
            raise EstimationError("shape", name=name, shape=own, expected=(*shape, n))
        shape = np.broadcast_shapes(own[:-1], shape)
    width = int(centred) + (len(names) if independent is None else independent)
    require_observations(n, width)

    blocks = tuple(np.broadcast_to(variable, (*variable.shape[:-1], n))[..., None] for variable in variables)
    order, whole = (*["the constant"] * centred, *names), (*[np.ones((n, 1))] * centred, *blocks)
    factor = triangular_factor(*whole)
    ok = finite_samples(factor, whole, order)
    ok = np.asarray(ok & full_rank_samples(factor[..., :width, :width], order))
    stack, first = Stack(shape), int(centred)
    factor = stack.flat(identity_unless(ok, factor)[..., first:, first:], 2)
    return NamedSample(stack, n, blocks, centred, factor, stack.flat(ok, 0))
