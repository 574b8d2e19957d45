"""Likelihoods that depend on θ through a few linear indices, ηⱼ = Dⱼθ.

A model gives each observation's log density ℓ and its derivatives in the indices. The chain rule does the rest:

    gradient = Σⱼ Dⱼ' ∂ℓ/∂ηⱼ,    information = −Σⱼ Σₖ Dⱼ' diag(∂²ℓ/∂ηⱼ∂ηₖ) Dₖ.

The designs are orthonormal bases of the regressors, so neither units nor offsets affect the search.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from estimators.core.arrays import Array, Mask
from estimators.core.optimiser import Local, Minimum, minimise
from estimators.core.stack import ALL, Rows, Stack

MOST_STEPS = 80
# Observations evaluated at a time, so that their arrays stay in the processor's cache.
CHUNK_SIZE = 2**14


class Index(NamedTuple):
    """`design` is `(m, k, n)`, and multiplies the k parameters from `first` on. Without one, η is that parameter."""

    first: int
    design: Array | None = None


class Terms(NamedTuple):
    """Each is `(m, n)`. `curvatures` holds −∂²ℓ/∂ηⱼ∂ηₖ for j ≤ k; pairs left out are zero."""

    value: Array
    slopes: Sequence[Array]
    curvatures: Mapping[tuple[int, int], Array]


@dataclass(frozen=True, eq=False)
class IndexLikelihood:
    """`terms` is called with each index and then each array of `data`, the first of which is `(m, n)`."""

    terms: Callable[..., Terms]
    indices: Sequence[Index]
    data: Sequence[NDArray[Any]]

    def maximise(self, start: Array, runaway: Callable[[Array, Array], Mask] | None = None) -> Minimum:
        """`runaway(params, loglik)` marks the samples that are heading for infinity, and ends their search."""

        def objective(params: Array, rows: Rows) -> Local:
            local = self._local(params, rows)
            if runaway is not None:
                stopped = runaway(params, -local.value)
                local.gradient[stopped], local.curvature[stopped] = 0, np.eye(params.shape[-1])
            return local

        found = minimise(objective, start, most_steps=MOST_STEPS)
        if runaway is not None:
            found.converged[runaway(found.params, -found.value)] = False
        return found

    def scores(self, params: Array) -> Array:
        """`(m, n, k)`: each observation's share of the gradient."""
        scores = np.zeros((*params.shape, self.data[0].shape[-1]))
        with np.errstate(all="ignore"):
            for chunk, designs, terms in self._evaluated(params, ALL):
                for (first, _), design, slope in zip(self.indices, designs, terms.slopes, strict=True):
                    share = _weighted(design, slope)
                    scores[chunk, first : first + share.shape[1]] += share
        return scores.mT

    def _local(self, params: Array, rows: Rows) -> Local:
        count, size = params.shape
        value, gradient, information = np.empty(count), np.zeros((count, size)), np.zeros((count, size, size))
        places = [slice(first, first + (1 if design is None else design.shape[1])) for first, design in self.indices]
        for chunk, designs, terms in self._evaluated(params, rows):
            value[chunk] = -terms.value.sum(axis=-1)
            for place, design, slope in zip(places, designs, terms.slopes, strict=True):
                gradient[chunk, place] -= _summed(slope[:, None], design)[:, 0]
            for (j, k), curvature in terms.curvatures.items():
                block = _summed(_weighted(designs[j], curvature), designs[k])
                information[chunk, places[j], places[k]] += block
                if j != k:
                    information[chunk, places[k], places[j]] += block.mT
        return Local(value, gradient, information)

    def _evaluated(self, params: Array, rows: Rows) -> Iterator[tuple[slice, list[Array | None], Terms]]:
        step = max(1, CHUNK_SIZE // self.data[0].shape[-1])
        for start in range(0, len(params), step):
            chunk = slice(start, start + step)
            own = chunk if isinstance(rows, slice) else rows[chunk]
            designs = [None if design is None else design[own] for _, design in self.indices]
            values = [
                params[chunk, first, None]
                if design is None
                else (params[chunk, None, first : first + design.shape[1]] @ design)[:, 0]
                for (first, _), design in zip(self.indices, designs, strict=True)
            ]
            yield chunk, designs, self.terms(*values, *(array[own] for array in self.data))

    def fit_fields(self, found: Minimum, ok: Mask, stack: Stack, params: Array, mapping: Array) -> dict[str, Any]:
        """Those of an `MLFit`, but for its method and names. `mapping` is the derivative of `params` in θ."""
        scores = self.scores(found.params)
        scores[~ok] = np.nan
        return {
            "params": stack.restored(params, ok),
            "cov": np.eye(params.shape[-1]),
            "cov_type": "unscaled",
            "nobs": self.data[0].shape[-1],
            "df": np.inf,
            "ok": ok.reshape(stack.shape),
            "objective": stack.restored(-found.value, ok),
            "scores": scores.reshape(stack.shape + scores.shape[1:]),
            "information": stack.restored(found.curvature, ok),
            "mapping": stack.restored(mapping, ok),
        }


def _weighted(design: Array | None, weights: Array) -> Array:
    return weights[:, None] if design is None else design * weights[:, None]


def _summed(left: Array, design: Array | None) -> Array:
    if design is None:
        return left.sum(axis=-1, keepdims=True)
    # For a few long rows, dot products are twice as fast as a matrix product.
    return np.vecdot(left[:, :, None], design[:, None]) if design.shape[1] <= 4 else left @ design.mT
