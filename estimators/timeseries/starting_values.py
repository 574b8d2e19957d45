"""Where the search for an ARMA's maximum likelihood begins. Series are `(m, n)`, and results `(m, p + q)`."""

import itertools

import numpy as np

from estimators.core.arrays import Array, join
from estimators.linear.ols import ols
from estimators.timeseries.autocovariance import autocovariances, durbin_levinson
from estimators.timeseries.lag_polynomials import inverse_roots, is_stable, lag_apply, lag_product, monic, resized
from estimators.timeseries.series import lagged

LARGEST_MODULUS = 0.95


def consistent_start(x: Array, p: int, q: int) -> Array:
    """Hannan and Rissanen's: a long autoregression estimates the shocks, and x is regressed on their lags too."""
    n = x.shape[-1]
    if not q:
        return durbin_levinson(autocovariances(x, p, demean=False))[0]
    depth = p + q + int(np.log(n))
    if n < 3 * depth:
        return np.zeros((len(x), p + q))
    shocks = lag_apply(monic(-durbin_levinson(autocovariances(x, depth, demean=False))[0]), x)
    skip = max(p, q)
    regressors = join(lagged(x, range(1, p + 1), skip), lagged(shocks, range(1, q + 1), skip))
    params = np.nan_to_num(ols(x[:, skip:], regressors).params)
    return np.concatenate([-_pulled_in(-params[:, :p]), _pulled_in(params[:, p:])], axis=-1)


def scattered_starts(x: Array, p: int, q: int) -> list[Array]:
    """White noise, and smaller models times a common factor. Rival peaks lie near such cancelling roots."""
    starts: list[Array] = [np.zeros((len(x), p + q))]
    factors = [np.array([1, -root]) for root in (-0.9, -0.5, 0.5, 0.9)]
    factors += [np.array([1, -1.8 * np.cos(angle), 0.81]) for angle in np.linspace(0, np.pi, 10)[1:-1]]
    for degree, group in itertools.groupby(factors, key=lambda factor: len(factor) - 1):
        if q >= degree:
            kept = p - degree if p >= degree else p
            smaller = consistent_start(x, kept, q - degree)
            for factor in group:
                ar = lag_product(monic(-smaller[:, :kept]), factor if p >= degree else [1.0])
                ma = lag_product(monic(smaller[:, kept:]), factor)
                starts.append(np.concatenate([-resized(ar[:, 1:], p), ma[:, 1:]], axis=-1))
    return starts


def with_modulus(tails: Array, modulus: float) -> Array:
    """The monic polynomials whose inverse roots are all rescaled, the largest to `modulus`."""
    largest = np.abs(inverse_roots(monic(tails))).max(axis=-1, keepdims=True, initial=1e-8)
    return tails * (modulus / largest) ** np.arange(1, tails.shape[-1] + 1)


def _pulled_in(tails: Array) -> Array:
    outside = ~is_stable(monic(tails / LARGEST_MODULUS ** np.arange(1, tails.shape[-1] + 1)))
    tails = tails.copy()
    tails[outside] = with_modulus(tails[outside], LARGEST_MODULUS)
    return tails
