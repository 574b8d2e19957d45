"""A latent regression y* = x'β + σz, in the parameters that make z linear: 1/σ and β/σ (Olsen's).

The search goes one step further, and writes z on an orthonormal basis of [X y]. It starts from OLS.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from estimators.core.arrays import Array, Mask, flag, join, times
from estimators.core.errors import EstimationError
from estimators.core.lazy import cached_property
from estimators.core.stack import Stack
from estimators.limited.index_likelihood import Index
from estimators.linear.diagnostics import fits_exactly
from estimators.linear.ols import OLSFit, ols


@dataclass(frozen=True, eq=False)
class LatentRegression:
    """Its k + 1 parameters start at `first`. The last of them is `length`/σ."""

    linear: OLSFit
    stack: Stack
    first: int = 0

    @property
    def last(self) -> int:
        return self.first + len(self.linear.names)

    @cached_property
    def length(self) -> Array:
        """`(m, 1)`: that of the OLS residuals. NaN if they vanish, when the likelihood has no maximum."""
        exact = self.stack.flat(np.asarray(fits_exactly(self.linear)), 0)
        ok = self.stack.insist(~exact, EstimationError("perfect_fit", what="the likelihood"))
        return flag(np.sqrt(self.stack.flat(self.linear.rss, 0)), ok)[:, None]

    def error(self, value: Array | float | None = None) -> Index:
        """z = (y − x'β)/σ, or the same with `value` in place of y."""
        resid = self.linear.resid if value is None else value - self.linear.fitted
        scaled = self.stack.flat(resid, 1) / self.length
        return Index(self.first, join(self.stack.flat(self.linear.basis, 2), scaled[..., None]).mT)

    @property
    def precision(self) -> Index:
        return Index(self.last)

    def start(self, rows: Array | int) -> Array:
        """OLS, with its variance taken over `rows` observations."""
        params = np.zeros((self.stack.size, len(self.linear.names) + 1))
        params[:, -1] = np.sqrt(rows)
        return params

    def searched(self, beta: Array, sigma: Array) -> Array:
        """The parameters of the search, at `(m, k)` β and `(m, 1)` σ."""
        gap = times(self.stack.flat(self.linear.X, 2), self.stack.flat(self.linear.params, 1) - beta)
        return np.c_[times(self.stack.flat(self.linear.basis.mT, 2), gap), self.length] / sigma

    def natural(self, params: Array) -> tuple[Array, Array]:
        """(β, σ) and their derivatives in the parameters of the search."""
        own, r_inverse = params[:, self.first : self.last + 1], self.stack.flat(self.linear.r_inverse, 2)
        with np.errstate(all="ignore"):
            sigma = self.length / own[:, -1:]
            shift = sigma * times(r_inverse, own[:, :-1])
            jacobian = np.zeros((*own.shape, own.shape[-1]))
            jacobian[:, :-1, :-1] = -sigma[..., None] * r_inverse
            jacobian[:, :, -1] = np.c_[shift, -sigma] / own[:, -1:]
        return np.c_[self.stack.flat(self.linear.params, 1) - shift, sigma], jacobian


def observed_ols(y: Array, X: Array, observed: Mask, names: Sequence[str]) -> OLSFit:
    """OLS on the `observed` rows. The others are set to zero, so they may hold anything."""
    count, k = observed.sum(axis=-1), X.shape[-1]
    if observed.ndim == 1 and count <= k:
        raise EstimationError("too_few_observed", n=int(count), needed=k + 1)
    outcome = flag(np.where(observed, y, 0), np.asarray(count > k), 1)
    try:
        return ols(outcome, np.where(observed[..., None, :], X.mT, 0).mT, names=names)
    except EstimationError as error:
        if error.code not in ("zero_column", "collinear"):
            raise
        raise EstimationError("collinear_where_observed", column=error.details["column"]) from None
