"""Generalised least squares:  b = (X'Ω⁻¹X)⁻¹X'Ω⁻¹y,  when Var(u | X) = σ²Ω.

Each form finds a P with P'P = Ω⁻¹ and runs OLS of Py on PX. Ω need be known only up to scale.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, as_floats, as_matrix, broadcastable, flag, join, regression_sample
from estimators.core.errors import EstimationError
from estimators.core.linalg import identity_unless
from estimators.core.linear_fit import RegressionFit
from estimators.linear.ols import OLSFit, ols


@dataclass(frozen=True, eq=False, kw_only=True)
class GLSFit(RegressionFit):
    """`resid` is on the data's own scale; `whitened` is the OLS fit of Py on PX."""

    whitened: OLSFit = field(repr=False)
    variance: Array | None = field(default=None, repr=False)
    rho: Array | None = None

    def with_cov(self, cov: str, *, lags: int | None = None, clusters: ArrayLike | None = None) -> Self:
        """The same estimates with errors that stay valid when Ω is wrong."""
        whitened = self.whitened.with_cov(cov, lags=lags, clusters=clusters)
        return replace(self, whitened=whitened, cov=whitened.cov, cov_type=cov, df=whitened.df)


def gls(y: ArrayLike, X: ArrayLike, omega: ArrayLike, *, names: Sequence[str] | None = None) -> GLSFit:
    """GLS with a full `(..., n, n)` matrix Ω."""
    y, X, names = regression_sample(y, X, names)
    omega = as_matrix(omega, y, "omega")
    if omega.shape[-1] != y.shape[-1]:
        raise EstimationError("shape", name="omega", shape=omega.shape, expected="(..., n, n)")
    with np.errstate(divide="ignore", invalid="ignore"):
        scale = np.sqrt(np.diagonal(omega, axis1=-2, axis2=-1))[..., None]
        correlation = omega / (scale * scale.mT)
        ok = np.asarray((np.abs(correlation - correlation.mT) < 1e-10).all(axis=(-2, -1)))
        values, vectors = np.linalg.eigh(identity_unless(ok, correlation))
        ok = np.asarray(ok & (values[..., 0] > 1e-14 * values[..., -1]))
        if ok.ndim == 0 and not ok:
            raise EstimationError("not_positive_definite", name="omega")
        inverse_root = flag((vectors / np.sqrt(values)[..., None, :]) @ vectors.mT, ok, 2)
        whitened = inverse_root @ (join(X, y[..., None]) / scale)
    return _fit_whitened("GLS", y, X, whitened, names)


def wls(y: ArrayLike, X: ArrayLike, variance: ArrayLike, *, names: Sequence[str] | None = None) -> GLSFit:
    """GLS with a diagonal Ω. `variance` `(..., n)` is each error's variance, not its weight."""
    y, X, names = regression_sample(y, X, names)
    variance = as_matrix(as_floats(variance, "variance")[..., None], y, "variance")[..., 0]
    usable = np.isfinite(variance) & (variance > 0)
    if variance.ndim == 1 and not usable.all():
        raise EstimationError("not_positive", name="variance")
    whitened = join(X, y[..., None]) / np.sqrt(flag(variance, usable))[..., None]
    return replace(_fit_whitened("WLS", y, X, whitened, names), variance=variance)


def gls_ar1(y: ArrayLike, X: ArrayLike, rho: ArrayLike, *, names: Sequence[str] | None = None) -> GLSFit:
    """GLS for uₜ = ρuₜ₋₁ + εₜ (Prais–Winsten): √(1−ρ²) y₁, then yₜ − ρyₜ₋₁."""
    y, X, names = regression_sample(y, X, names)
    rho = as_floats(rho, "rho")
    data = join(X, y[..., None])
    if not broadcastable(rho.shape, data.shape[:-2]):
        raise EstimationError("shape", name="rho", shape=rho.shape, expected=data.shape[:-2])
    stationary = np.abs(rho) < 1
    if rho.ndim == 0 and not stationary:
        raise EstimationError("not_stationary", rho=f"{rho:.4g}")
    coefficient = flag(rho, stationary)[..., None, None]
    series = data.mT
    first = np.sqrt(1 - coefficient**2) * series[..., :1]
    whitened = np.concatenate([first, series[..., 1:] - coefficient * series[..., :-1]], axis=-1).mT
    return replace(_fit_whitened("GLS, AR(1) errors", y, X, whitened, names), rho=rho)


def _fit_whitened(method: str, y: Array, X: Array, whitened: Array, names: tuple[str, ...]) -> GLSFit:
    fit = ols(whitened[..., -1], whitened[..., :-1], names=names)
    return GLSFit(
        method=method,
        names=names,
        params=fit.params,
        cov=fit.cov,
        cov_type=fit.cov_type,
        nobs=fit.nobs,
        df=fit.df,
        ok=fit.ok,
        y=y,
        X=X,
        whitened=fit,
    )
