"""Moment conditions as the GMM steps see them, over a flat stack of m samples.

The steps work with sums, not means, and with orthonormal instruments. `units` leads back to the caller's moments.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from estimators.core.arrays import Array, Mask, block_diagonal, join, times
from estimators.core.lazy import cached_property
from estimators.core.stack import Rows, Stack


class Evaluation(Protocol):
    """L moments at one value of θ in each sample."""

    @property
    def terms(self) -> Array:
        """gᵢ, `(m, n, L)`."""

    @property
    def total(self) -> Array:
        """Σgᵢ."""

    @property
    def spread(self) -> Array:
        """Roughly Σgᵢ², `(m, L)`: enough to tell a large moment from a small one."""

    def jacobian(self, weights: Array | None = None) -> Array:
        """Σ wᵢ ∂gᵢ/∂θ', `(m, L, k)`."""

    def slopes_along(self, direction: Array) -> Array:
        """∂(d'gᵢ)/∂θ', `(m, n, k)`."""


@dataclass(frozen=True, eq=False)
class AnyMoments:
    """Moments of any form. `differentiate` gives their `(m, n, L, k)` derivatives."""

    terms: Array
    differentiate: Callable[[], Array]

    @property
    def total(self) -> Array:
        return np.einsum("mil->ml", self.terms)

    @property
    def spread(self) -> Array:
        return np.einsum("mil,mil->ml", self.terms, self.terms)

    def jacobian(self, weights: Array | None = None) -> Array:
        if weights is None:
            return np.einsum("milk->mlk", self._slopes)
        return np.einsum("mi,milk->mlk", weights, self._slopes)

    def slopes_along(self, direction: Array) -> Array:
        return np.einsum("ml,milk->mik", direction, self._slopes)

    @cached_property
    def _slopes(self) -> Array:
        return self.differentiate()


class Block(NamedTuple):
    """One equation: its instruments, its residual, and the residual's derivatives in its own parameters."""

    basis: Array
    resid: Array
    differentiate: Callable[[], Array]


@dataclass(frozen=True, eq=False)
class ProductMoments:
    """Instruments times residuals, one equation after another."""

    blocks: Sequence[Block]

    @property
    def terms(self) -> Array:
        products = [(block.basis.mT * block.resid[:, None]).mT for block in self.blocks]
        return products[0] if len(products) == 1 else join(*products)

    @property
    def total(self) -> Array:
        return np.concatenate([times(block.basis.mT, block.resid) for block in self.blocks], axis=-1)

    @property
    def spread(self) -> Array:
        variances = np.stack([np.vecdot(b.resid, b.resid) / b.resid.shape[-1] for b in self.blocks], axis=-1)
        return np.repeat(variances, [block.basis.shape[-1] for block in self.blocks], axis=-1)

    def jacobian(self, weights: Array | None = None) -> Array:
        return block_diagonal(
            [
                block.basis.mT @ (slopes if weights is None else slopes * weights[..., None])
                for block, slopes in zip(self.blocks, self._slopes, strict=True)
            ]
        )

    def slopes_along(self, direction: Array) -> Array:
        parts = np.split(
            direction, np.cumsum([block.basis.shape[-1] for block in self.blocks[:-1]], dtype=int), axis=-1
        )
        together = zip(self.blocks, parts, self._slopes, strict=True)
        return join(*(times(block.basis, part)[..., None] * slopes for block, part, slopes in together))

    @cached_property
    def _slopes(self) -> list[Array]:
        return [block.differentiate() for block in self.blocks]


@dataclass(frozen=True, eq=False, kw_only=True)
class MomentModel(ABC):
    """`units` is `(m, L, L)`: the caller's moments are it times these. `ok` marks usable samples."""

    stack: Stack
    n: int
    names: tuple[str, ...]
    start: Array
    units: Array
    ok: Mask
    # The named first-step weights that make sense for these moments. The first is the default.
    weights: tuple[str, ...]

    @property
    def count(self) -> int:
        return self.units.shape[-1]

    @abstractmethod
    def at(self, params: Array, rows: Rows) -> Evaluation: ...

    def total(self, params: Array, rows: Rows) -> Array:
        return self.at(params, rows).total

    def jacobian(self, params: Array, rows: Rows) -> Array:
        return self.at(params, rows).jacobian()


@dataclass(frozen=True, eq=False, kw_only=True)
class LinearMoments(MomentModel):
    """Σgᵢ = `intercept` + `slope` θ. Each equation is its y, its regressors and its orthonormal instruments."""

    equations: Sequence[tuple[Array, Array, Array]]
    intercept: Array
    slope: Array

    def at(self, params: Array, rows: Rows) -> Evaluation:
        blocks, first = [], 0
        for y, X, basis in self.equations:
            regressors, place = X[rows], slice(first, first + X.shape[-1])
            blocks.append(Block(basis[rows], y[rows] - times(regressors, params[:, place]), regressors.__neg__))
            first = place.stop
        return ProductMoments(blocks)

    def total(self, params: Array, rows: Rows) -> Array:
        return self.intercept[rows] + times(self.slope[rows], params)

    def jacobian(self, params: Array, rows: Rows) -> Array:
        return self.slope[rows]
