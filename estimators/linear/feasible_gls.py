"""Feasible GLS: estimate Ω's few parameters from the OLS residuals e, then apply GLS once."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.errors import EstimationError
from estimators.linear.diagnostics import fits_exactly
from estimators.linear.gls import GLSFit, gls_ar1, wls
from estimators.linear.ols import OLSFit, ols


def fgls(y: ArrayLike, X: ArrayLike, drivers: ArrayLike | None = None, *, names: Sequence[str] | None = None) -> GLSFit:
    """For Var(uᵢ) = exp(hᵢ'γ): γ comes from OLS of log e² on `drivers` (with its constant), or on X."""
    first = first_step(y, X, names)
    # A dummy for one observation makes its residual zero, whose logarithm would swamp the rest.
    squares = np.maximum(first.resid**2, 1e-12 * first.sigma2[..., None])
    with np.errstate(divide="ignore"):
        log_variance = ols(np.log(squares), first.X if drivers is None else drivers).fitted
    fit = wls(first.y, first.X, np.exp(log_variance), names=first.names)
    return replace(fit, method="Feasible GLS")


def fgls_ar1(y: ArrayLike, X: ArrayLike, *, names: Sequence[str] | None = None) -> GLSFit:
    """For AR(1) errors: ρ̂ = Σeₜeₜ₋₁ / Σeₜ², which always lies inside (−1, 1)."""
    first = first_step(y, X, names)
    e = first.resid
    with np.errstate(divide="ignore", invalid="ignore"):
        rho = np.vecdot(e[..., 1:], e[..., :-1]) / np.vecdot(e, e)
    return replace(gls_ar1(first.y, first.X, rho, names=first.names), method="Feasible GLS, AR(1) errors")


def first_step(y: ArrayLike, X: ArrayLike, names: Sequence[str] | None) -> OLSFit:
    fit = ols(y, X, names=names)
    if fit.ok.ndim == 0 and fits_exactly(fit):
        raise EstimationError("perfect_fit", what="FGLS")
    return fit
