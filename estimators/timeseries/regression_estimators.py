"""Estimators that treat  yₜ = c + φ₁yₜ₋₁ + … + φₚyₜ₋ₚ + uₜ  as a regression.

In an AR(p), uₜ is white noise and OLS is consistent. In an ARMA(p, q), uₜ = θ(L)εₜ is correlated with the
last q values of y, so those before them serve as instruments.
"""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, join, require_count
from estimators.core.errors import EstimationError
from estimators.core.linear_fit import LinearFit
from estimators.iv.k_class import tsls
from estimators.linear.diagnostics import fits_exactly
from estimators.linear.ols import ols
from estimators.timeseries.fit import ARMAFit, arma_fit, coefficient_names
from estimators.timeseries.moment_estimators import matching_ma
from estimators.timeseries.process import ARMA
from estimators.timeseries.series import MOST_ORDER, Series, as_series, checked_order, checked_orders, lagged


def ar_ols(y: ArrayLike, order: int, *, constant: bool = True, name: str = "y") -> ARMAFit:
    """OLS on the last n − p periods, which is ML given the first p. The estimate need not be stationary."""
    p = checked_order("order", order, 1)
    series = as_series(y, 2 * p + constant + 1, name)
    regressors = join(np.ones((series.n - p, int(constant))), lagged(series.values, range(1, p + 1), p))
    fit = ols(series.values[..., p:], regressors, names=_names(p, constant))
    return replace(_as_arma("OLS", series, fit, fit.cov, np.empty(0), fit.sigma2, constant), df=fit.df)


def arma_iv(
    y: ArrayLike, order: tuple[int, int], *, instruments: int | None = None, constant: bool = True, name: str = "y"
) -> ARMAFit:
    """2SLS for the AR part, with `instruments` lags of y from q + 1 on: by default, p of them.

    Standard errors allow for MA(q) errors. `process.ma` matches the residuals' autocovariances, or is NaN if
    nothing does; it has no standard error, and is not among `params`.
    """
    p, q = checked_orders(order, least_p=1)
    depth = p if instruments is None else require_count("instruments", instruments, p, 2 * MOST_ORDER)
    skip, deeper = q + depth, range(q + 1, q + depth + 1)
    series = as_series(y, 2 * skip + constant + 1, name)
    fit = tsls(
        series.values[..., skip:],
        np.ones((series.n - skip, 1)) if constant else None,
        lagged(series.values, range(1, p + 1), skip),
        lagged(series.values, deeper, skip),
        names=_names(p, constant),
        instrument_names=[f"{name}[t-{lag}]" for lag in deeper],
    )
    u, influence, n = fit.resid, fit.influence, fit.nobs
    gamma = np.stack([np.vecdot(u[..., j:], u[..., : n - j]) for j in range(q + 1)], axis=-1) / fit.df_resid
    with np.errstate(invalid="ignore"):
        ma, sigma2 = matching_ma(gamma)
    cov = gamma[..., :1, None] * fit.bread
    for j in range(1, q + 1):
        # Autocovariances that no MA(q) has could give a negative variance; Bartlett's weights cannot.
        weight = gamma[..., j] * np.where(np.isnan(sigma2), 1 - j / (q + 1), 1)
        overlap = influence[..., j:, :].mT @ influence[..., :-j, :]
        cov = cov + np.asarray(weight)[..., None, None] * (overlap + overlap.mT)
    return _as_arma("IV", series, fit, cov, ma, sigma2, constant)


def _names(p: int, constant: bool) -> tuple[str, ...]:
    return ("intercept",) * constant + coefficient_names(p, 0)


def _as_arma(
    method: str, series: Series, fit: LinearFit, cov: Array, ma: Array, sigma2: Array, constant: bool
) -> ARMAFit:
    """From (c, φ) to (φ, μ), with μ = c/φ(1)."""
    ok = fit.ok & series.stack.insist(~fits_exactly(fit), EstimationError("perfect_fit", what="the error variance"))
    ar, mean = fit.params[..., int(constant) :], np.zeros(fit.ok.shape)
    if constant:
        k = len(fit.names)
        at_one = 1 - ar.sum(axis=-1, keepdims=True)
        at_one = np.where(at_one == 0, np.nan, at_one)
        mean = fit.params[..., 0] / at_one[..., 0]
        slopes = np.zeros(cov.shape) + np.eye(k, k=1)
        slopes[..., -1, :1], slopes[..., -1, 1:] = 1 / at_one, np.asarray(mean)[..., None] / at_one
        cov = slopes @ cov @ slopes.mT
    process = ARMA(ar, ma, mean, sigma2)
    return arma_fit(method, series, process, cov, ok, constant=constant, with_ma=False, nobs=fit.nobs)
