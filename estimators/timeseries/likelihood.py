"""The exact Gaussian likelihood of an ARMA, and its gradient.

With the time before the sample set to zero, e = θ(L)⁻¹φ(L)(y − μ) differs from the shocks only through the
first state α ~ N(0, σ²Ω):  e = ε + Hα,  where H holds lags of the weights of 1/θ(L). So Var(e) = σ²(I + HΩH'),

    log L = −(n/2) log 2πσ² − ½ log|I + ΩH'H| − S/2σ²,    S = e'(I + HΩH')⁻¹e.

For an AR(1) this is the familiar S = (1 − φ²)(y₁ − μ)² + Σₜ≥₂ εₜ², with determinant 1/(1 − φ²). Nothing is
divided by 1 − θ², so the likelihood is finite on the MA unit circle.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, broadcastable, flag, times
from estimators.core.errors import EstimationError
from estimators.core.stack import Stack
from estimators.timeseries.lag_polynomials import is_stable, monic, solve_in_time
from estimators.timeseries.process import ARMA
from estimators.timeseries.series import as_series
from estimators.timeseries.state_space import state_form, stationary_variance

# Keeps decaying weights from becoming subnormal numbers, which some processors are very slow at.
FLOOR = 1e-120


class Profile(NamedTuple):
    """The likelihood's parts at the best μ. `gradient` is that of `deviance`, in φ and then θ."""

    squares: Array
    log_determinant: Array
    mean: Array
    mean_precision: Array
    gradient: Array

    def deviance(self, n: int) -> Array:
        """−log L at the best σ², which is S/n."""
        return (n * (np.log(2 * np.pi * self.squares / n) + 1) + self.log_determinant) / 2


def profile(y: Array, ar: Array, ma: Array, constant: bool) -> Profile:
    """For `(n, m)` series, time first, and `(m, p)` and `(m, q)` coefficients. NaN where φ is not stationary."""
    (n, count), p, q = y.shape, ar.shape[-1], ma.shape[-1]
    stationary = is_stable(monic(-ar)) & np.isfinite(ma).all(axis=-1)
    ar, ma = (np.where(stationary[:, None], part, 0) for part in (ar, ma))
    transition, loading = state_form(ar, ma)
    omega = stationary_variance(transition, loading[:, :, None] * loading[:, None, :])
    lags = range(omega.shape[-1])

    filtered = np.empty((n, 2 + constant, count))
    filtered[:, 0], filtered[:, 1], filtered[:, 2:] = FLOOR, y, 1
    filtered[0, 0] = 1
    solve_in_time(ma, filtered)
    # Without an MA part the weights stop after the first, and so does every sum over them.
    weights, series = filtered[: n if q else len(lags), 0], filtered[:, 1:]
    errors = series.copy() if p else series
    for i in range(p):
        errors[i + 1 :] -= ar[:, i] * series[: n - i - 1]

    gram = _lagged_products(weights, weights, lags, lags)
    inflation = np.eye(len(lags)) + gram @ omega
    deflation, log_determinant = _inverse_and_log_determinant(inflation)
    posterior = omega @ deflation
    overlap = np.stack([np.einsum("tim,tm->mi", errors[j : len(weights)], _head(weights, j)) for j in lags], axis=1)
    mean, precision, centred = np.zeros(count), np.full(count, np.inf), series[:, 0]
    shocks, in_state = errors[:, 0].copy(), overlap[..., 0]
    if constant:
        products = np.einsum("tim,tm->mi", errors, errors[:, 1]) - times(overlap.mT @ posterior, overlap[..., 1])
        mean, precision = products[:, 0] / products[:, 1], products[:, 1]
        shocks -= mean * errors[:, 1]
        in_state = in_state - mean[:, None] * overlap[..., 1]
        centred = centred - mean * series[:, 1] if p else centred
    multiplier, state = times(deflation, in_state), times(posterior, in_state)
    for j in lags:
        shocks[j : len(weights)] -= state[:, j] * _head(weights, j)
    squares = np.einsum("tm,tm->m", shocks, shocks) + np.vecdot(multiplier, state)

    # μ and α are at their optimum, so only the direct effects count: on Ω, on ε and on H.
    scale = (n / squares)[:, None]
    by_omega = deflation @ gram - scale[..., None] * multiplier[:, :, None] * multiplier[:, None, :]
    adjoint = stationary_variance(transition.mT, by_omega)
    by_loading = times(adjoint, loading)
    by_ar = (by_loading + times(adjoint @ transition, omega[..., 0]))[:, :p]
    by_ar -= scale * _lagged_products(shocks, centred, range(1), range(1, p + 1))[:, 0]
    by_ma = by_loading[:, :q]
    if q:
        twice = np.stack([shocks, weights], axis=1)
        solve_in_time(ma, twice)
        by_ma = by_ma - scale * _lagged_products(shocks, twice[:, 0], range(1), range(1, q + 1))[:, 0]
        by_gram = posterior @ _lagged_products(weights, twice[:, 1], lags, range(1, len(lags) + q))
        by_ma -= np.stack([np.trace(by_gram, j, axis1=1, axis2=2) for j in range(q)], axis=-1)
    gradient = np.concatenate([by_ar, by_ma], axis=-1)
    return Profile(flag(squares, stationary), log_determinant, mean, precision, gradient)


def _head(series: Array, lag: int) -> Array:
    return series[: len(series) - lag]


def _lagged_products(a: Array, b: Array, a_lags: range, b_lags: range) -> Array:
    """Σₜ aₜ₋ᵢ bₜ₋ⱼ for each i and j, as `(m, i, j)`."""
    n, products = len(a), np.zeros((a.shape[1], len(a_lags), len(b_lags)))
    for row, i in enumerate(a_lags):
        for column, j in enumerate(b_lags):
            first = max(i, j)
            if a is b and j < i:
                products[:, row, column] = products[:, column, row]
            elif first < n:
                products[:, row, column] = np.einsum("tm,tm->m", a[first - i : n - i], b[first - j : n - j])
    return products


def _inverse_and_log_determinant(matrix: Array) -> tuple[Array, Array]:
    if matrix.shape[-1] == 1:
        return 1 / matrix, np.log(matrix[:, 0, 0])
    sign, log_determinant = np.linalg.slogdet(matrix)
    usable = (sign > 0) & np.isfinite(log_determinant)
    inverse = np.linalg.inv(np.where(usable[:, None, None], matrix, np.eye(matrix.shape[-1])))
    return inverse, flag(log_determinant, usable)


def arma_loglik(y: ArrayLike, process: ARMA) -> Array:
    """The exact log-likelihood. The stacks of `y` and `process` broadcast; it is NaN where φ is not stationary."""
    process = process.invertible_twin()
    stack, n, parts = _parts(y, process, constant=False)
    sigma2 = stack.flat(process.sigma2, 0)
    return -((n * np.log(2 * np.pi * sigma2) + parts.log_determinant + parts.squares / sigma2) / 2).reshape(stack.shape)


def profile_loglik(y: ArrayLike, ar: ArrayLike = (), ma: ArrayLike = (), *, constant: bool = True) -> Array:
    """The same at the best σ² and, if `constant`, the best μ. Otherwise μ is zero."""
    stack, n, parts = _parts(y, ARMA(ar, ma).invertible_twin(), constant)
    return -parts.deviance(n).reshape(stack.shape)


def _parts(y: ArrayLike, process: ARMA, constant: bool) -> tuple[Stack, int, Profile]:
    values = as_series(y, max(process.ar.shape[-1], process.ma.shape[-1]) + 2).values
    if not broadcastable(values.shape[:-1], process.mean.shape):
        raise EstimationError("shape", name="y", shape=values.shape, expected=f"a stack of {process.mean.shape}")
    stack = Stack(np.broadcast_shapes(values.shape[:-1], process.mean.shape))
    centre = values.mean(axis=-1) if constant else process.mean
    in_time = stack.flat(values - np.asarray(centre)[..., None], 1).T
    with np.errstate(all="ignore"):
        return stack, len(in_time), profile(in_time, stack.flat(process.ar, 1), stack.flat(process.ma, 1), constant)
