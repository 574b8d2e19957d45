"""Ordinary least squares:  b = (X'X)⁻¹X'y,  Var(b | X) = σ²(X'X)⁻¹.

With X = QR these are b = R⁻¹Q'y and (X'X)⁻¹ = R⁻¹R⁻ᵀ.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, Mask, flag, regression_sample, times
from estimators.core.lazy import cached_property
from estimators.core.linalg import (
    finite_samples,
    full_rank_samples,
    identity_unless,
    invert_triangular,
    triangular_factor,
)
from estimators.core.linear_fit import LinearFit


@dataclass(frozen=True, eq=False, kw_only=True)
class OLSFit(LinearFit):
    r_inverse: Array = field(repr=False)

    @cached_property
    def basis(self) -> Array:
        """Q, an orthonormal basis of the columns of X."""
        return (self.r_inverse.mT @ self.X.mT).mT

    @cached_property
    def influence(self) -> Array:
        return (self.r_inverse @ self.basis.mT).mT

    @cached_property
    def has_constant(self) -> Mask:
        """Whether the columns span a constant, as a full set of dummies does."""
        explained = (self.basis.sum(axis=-2) ** 2).sum(axis=-1)
        return np.asarray(np.abs(explained / self.nobs - 1) < 1e-7)

    @property
    def r2(self) -> Array:
        """1 − e'e / Σ(y − ȳ)². Without a constant, y is not centred."""
        centre = self.has_constant * self.y.mean(axis=-1)
        total = ((self.y - centre[..., None]) ** 2).sum(axis=-1)
        return 1 - self.rss / np.where(total > 0, total, np.nan)

    @property
    def r2_adjusted(self) -> Array:
        return 1 - (1 - self.r2) * (self.nobs - self.has_constant) / self.df_resid

    @property
    def sigma2_ml(self) -> Array:
        """e'e/n, the maximum likelihood estimate under normal errors."""
        return self.rss / self.nobs

    @property
    def loglik(self) -> Array:
        with np.errstate(divide="ignore"):
            return -self.nobs / 2 * (np.log(2 * np.pi * self.sigma2_ml) + 1)


def ols(
    y: ArrayLike,
    X: ArrayLike,
    *,
    names: Sequence[str] | None = None,
    cov: str = "classical",
    lags: int | None = None,
    clusters: ArrayLike | None = None,
) -> OLSFit:
    """Regress `y` `(..., n)` on `X` `(..., n, k)`. No constant is added."""
    y, X, names = regression_sample(y, X, names)
    n, k = X.shape[-2:]
    blocks = (X, y[..., None])
    factor = triangular_factor(*blocks)
    ok = finite_samples(factor, blocks, (*names, "y"))
    ok = np.asarray(ok & full_rank_samples(factor[..., :k, :k], names))
    factor = identity_unless(ok, factor)

    r_inverse = flag(invert_triangular(factor[..., :k, :k]), ok, 2)
    bread = r_inverse @ r_inverse.mT
    fit = OLSFit(
        method="OLS",
        names=names,
        params=times(r_inverse, factor[..., :k, k]),
        rss=flag(factor[..., k, k] ** 2, ok),
        bread=bread,
        r_inverse=r_inverse,
        cov=bread,
        cov_type="unscaled",
        nobs=n,
        df=n - k,
        ok=ok,
        y=y,
        X=X,
    )
    return fit.with_cov(cov, lags=lags, clusters=clusters)
