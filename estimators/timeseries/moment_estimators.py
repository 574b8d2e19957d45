"""Estimators that match a process's autocovariances to the sample's.

Yule–Walker, AR(p)   γⱼ = φ₁γⱼ₋₁ + … + φₚγⱼ₋ₚ,  with Var(φ̂) ≈ σ²Γ⁻¹/n
MA(q)                γⱼ = σ² Σᵢ θᵢθᵢ₊ⱼ,  so for q = 1,  θ = 2ρ₁/(1 + √(1 − 4ρ₁²))
"""

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, flag
from estimators.core.errors import EstimationError
from estimators.core.linalg import identity_unless, positive_inverse
from estimators.core.optimiser import Local, gauss_newton, minimise
from estimators.core.stack import Rows
from estimators.timeseries.autocovariance import autocovariances, bartlett_covariance, durbin_levinson
from estimators.timeseries.fit import ARMAFit, arma_fit, with_sample_mean
from estimators.timeseries.lag_polynomials import resized
from estimators.timeseries.process import ARMA
from estimators.timeseries.series import as_series, checked_order


def yule_walker(y: ArrayLike, order: int, *, constant: bool = True, name: str = "y") -> ARMAFit:
    """An AR(`order`) from the sample autocovariances. The estimate is always stationary."""
    p = checked_order("order", order, 1)
    series = as_series(y, p + constant + 2, name)
    gamma = autocovariances(series.values, p, demean=constant)
    ar, _, sigma2 = durbin_levinson(gamma)
    process = ARMA(ar, (), series.values.mean(axis=-1) * constant, sigma2)
    toeplitz = gamma[..., np.abs(np.subtract.outer(range(p), range(p)))]
    cov: Array = sigma2[..., None, None] * positive_inverse(toeplitz) / series.n
    cov = with_sample_mean(cov, process, series.n) if constant else cov
    return arma_fit("Yule–Walker", series, process, cov, series.ok, constant=constant)


def ma_moments(y: ArrayLike, order: int, *, constant: bool = True, name: str = "y") -> ARMAFit:
    """The invertible MA(`order`) with the sample's autocovariances. A sample that no MA can match fails."""
    q = checked_order("order", order, 1)
    series = as_series(y, q + constant + 2, name)
    gamma = autocovariances(series.values, q, demean=constant)
    ma, sigma2 = matching_ma(gamma)
    rho = gamma / gamma[..., :1]
    found = ", ".join(f"{value:.3f}" for value in rho.reshape(-1, q + 1)[0, 1:])
    ok = series.stack.insist(np.isfinite(sigma2), EstimationError("no_moment_solution", order=q, rho=found))
    process = ARMA((), ma, series.values.mean(axis=-1) * constant, sigma2)

    by_coefficient = _autocovariance_slopes(process.ma_polynomial)[..., 1:]
    slopes: Array = by_coefficient[..., 1:, :] - rho[..., 1:, None] * by_coefficient[..., :1, :]
    slopes = identity_unless(np.asarray(ok), slopes * (sigma2 / gamma[..., 0])[..., None, None])
    inverse = positive_inverse(slopes.mT @ slopes) @ slopes.mT
    cov: Array = inverse @ bartlett_covariance(rho, q) @ inverse.mT / series.n
    cov = with_sample_mean(cov, process, series.n) if constant else cov
    return arma_fit("Method of moments", series, process, cov, ok, constant=constant)


def matching_ma(gamma: Array) -> tuple[Array, Array]:
    """θ and σ² of the invertible MA(q) with autocovariances γ₀, …, γ_q; NaN where there is none."""
    rho, q = gamma / gamma[..., :1], gamma.shape[-1] - 1
    if q <= 1:
        room = 1 - 4 * rho[..., 1:] ** 2
        ma = 2 * rho[..., 1:] / (1 + np.sqrt(flag(room, room >= 0)))
    else:
        ma = _solved_numerically(rho.reshape(-1, q + 1)).reshape(*rho.shape[:-1], q)
    return ma, np.asarray(gamma[..., 0] / (1 + np.vecdot(ma, ma)))


def _solved_numerically(rho: Array) -> Array:
    def distance(b: Array, rows: Rows) -> Local:
        slopes = _autocovariance_slopes(b)
        return gauss_newton((slopes @ b[..., None])[..., 0] / 2 - rho[rows], slopes, 1e-8)

    found = minimise(distance, resized(np.ones((len(rho), 1)), rho.shape[-1]), most_steps=60)
    ma = flag(found.params[:, 1:] / found.params[:, :1], found.value < 1e-16, 1)
    return ARMA((), ma).invertible_twin().ma


def _autocovariance_slopes(b: Array) -> Array:
    """The derivatives of Σᵢ bᵢbᵢ₊ⱼ, with j down and the coefficient across."""
    size = b.shape[-1]
    lag, position, b = np.arange(size)[:, None], np.arange(size), resized(b, 2 * size)
    return b[..., position + lag] + b[..., position - lag]
