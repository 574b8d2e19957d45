"""Sample moments of a series.

γ̂ⱼ = Σₜ (yₜ − ȳ)(yₜ₋ⱼ − ȳ) / n,    ρ̂ⱼ = γ̂ⱼ/γ̂₀,    long-run variance γ̂₀ + 2Σⱼ (1 − j/(L+1)) γ̂ⱼ
"""

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, require_count
from estimators.core.covariance import covariance_spec
from estimators.core.results import HypothesisTest
from estimators.timeseries.lag_polynomials import resized
from estimators.timeseries.series import as_series


def autocovariances(y: ArrayLike, lags: int, *, demean: bool = True) -> Array:
    """γ̂₀, …, γ̂_lags. Dividing by n rather than n − j keeps their matrix positive definite."""
    series = as_series(y, 2)
    n, lags = series.n, require_count("lags", lags, 0, series.n - 1)
    x = series.values - series.values.mean(axis=-1, keepdims=True) if demean else series.values
    return np.stack([np.vecdot(x[..., lag:], x[..., : n - lag]) for lag in range(lags + 1)], axis=-1) / n


def autocorrelations(y: ArrayLike, lags: int, *, demean: bool = True) -> Array:
    """1, ρ̂₁, …, ρ̂_lags."""
    gamma = autocovariances(y, lags, demean=demean)
    return gamma / gamma[..., :1]


def partial_autocorrelations(y: ArrayLike, lags: int) -> Array:
    """1, then the last Yule–Walker coefficient of each order up to `lags`."""
    return durbin_levinson(autocovariances(y, lags))[1]


def durbin_levinson(gamma: Array) -> tuple[Array, Array, Array]:
    """Solves the Yule–Walker equations an order at a time.

    From γ₀, …, γₚ: the AR(p) coefficients, the partial autocorrelations from lag 0, and the error variance.
    """
    order = gamma.shape[-1] - 1
    ar, partial, variance = np.zeros((*gamma.shape[:-1], order)), np.ones(gamma.shape), gamma[..., 0]
    for j in range(order):
        last = np.asarray((gamma[..., j + 1] - np.vecdot(ar[..., :j], gamma[..., j:0:-1])) / variance)
        ar[..., :j] -= last[..., None] * ar[..., :j][..., ::-1]
        ar[..., j] = partial[..., j + 1] = last
        variance = variance * (1 - last**2)
    return ar, partial, np.asarray(variance)


def long_run_variance(y: ArrayLike, lags: int | None = None) -> Array:
    """Newey and West's estimate of the limit of n Var(ȳ). `lags` defaults as for HAC errors."""
    series = as_series(y, 2)
    lags = covariance_spec("hac", series.n, lags, None).lags or 0
    gamma = autocovariances(series.values, lags)
    return 2 * gamma @ (1 - np.arange(lags + 1) / (lags + 1)) - gamma[..., 0]


def bartlett_covariance(rho: Array, lags: int) -> Array:
    """The limiting covariance of √n (ρ̂₁, …, ρ̂_lags), when 1, ρ₁, … are `rho` and then zero.

    wᵢⱼ = Σₖ≥₁ (ρₖ₊ᵢ + ρₖ₋ᵢ − 2ρᵢρₖ)(ρₖ₊ⱼ + ρₖ₋ⱼ − 2ρⱼρₖ)
    """
    k, i = np.arange(1, rho.shape[-1] + lags), np.arange(1, lags + 1)[:, None]
    rho = resized(rho, rho.shape[-1] + 2 * lags)
    terms = rho[..., k + i] + rho[..., np.abs(k - i)] - 2 * rho[..., i] * rho[..., None, k]
    return terms @ terms.mT


def ljung_box(y: ArrayLike, lags: int, fitted: int = 0) -> HypothesisTest:
    """n(n + 2) Σ ρ̂ⱼ²/(n − j) → χ²(lags − fitted). For ARMA residuals, `fitted` is p + q."""
    series = as_series(y, require_count("fitted", fitted, 0, 10_000) + 2)
    n, lags = series.n, require_count("lags", lags, fitted + 1, series.n - 1)
    stat = n * (n + 2) * autocorrelations(series.values, lags)[..., 1:] ** 2 @ (1 / (n - np.arange(1, lags + 1)))
    return HypothesisTest("Ljung–Box", stat, "chi2", (lags - fitted,))
