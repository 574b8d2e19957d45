"""An ARMA with unit error variance as  xₜ = αₜ[0] + εₜ,  αₜ₊₁ = Tαₜ + Kεₜ.

The state αₜ holds what the past adds to each of the next r = max(p, q) periods. T is the companion
matrix of φ, and K = φ + θ.
"""

from typing import NamedTuple

import numpy as np

from estimators.core.arrays import Array, times
from estimators.timeseries.lag_polynomials import companion, resized

MOST_DOUBLINGS = 60
# The state's variance at the start of a process that has no stationary distribution.
DIFFUSE = 1e8


def state_form(ar: Array, ma: Array) -> tuple[Array, Array]:
    """T and K."""
    size = max(ar.shape[-1], ma.shape[-1], 1)
    return companion(resized(ar, size)), resized(ar, size) + resized(ma, size)


def stationary_variance(transition: Array, shock_variance: Array) -> Array:
    """Ω = TΩT' + V for a stable T. Each pass doubles the number of terms of Σ TʲVT'ʲ that are summed."""
    if transition.shape[-1] == 1:
        return shock_variance / (1 - transition**2)
    total = shock_variance
    with np.errstate(all="ignore"):
        for _ in range(MOST_DOUBLINGS):
            total = total + transition @ total @ transition.mT
            transition = transition @ transition
            if not (np.abs(transition) > 1e-12).any():
                break
    return total


def symmetric_root(variance: Array) -> Array:
    """A square root that exists for a singular variance, and changes smoothly with it."""
    values, vectors = np.linalg.eigh(variance)
    return (vectors * np.sqrt(np.maximum(values, 0))[..., None, :]) @ vectors.mT


class Predictions(NamedTuple):
    """The best linear prediction of each period from the observations before it, and its error variance."""

    mean: Array
    variance: Array


def kalman_filter(x: Array, transition: Array, loading: Array, first_variance: Array, ahead: int = 0) -> Predictions:
    """For the n periods of `x`, and then for `ahead` more."""
    n, stack = x.shape[-1], np.broadcast_shapes(x.shape[:-1], loading.shape[:-1])
    state, uncertainty = np.zeros((*stack, loading.shape[-1])), first_variance
    noise = loading[..., :, None] * loading[..., None, :]
    mean, variance = np.empty((*stack, n + ahead)), np.empty((*stack, n + ahead))
    for t in range(n + ahead):
        mean[..., t], variance[..., t] = state[..., 0], uncertainty[..., 0, 0] + 1
        carried = transition @ uncertainty
        state, uncertainty = times(transition, state), carried @ transition.mT + noise
        if t < n:
            covariance = carried[..., 0] + loading
            gain = covariance / variance[..., t, None]
            state = state + gain * (x[..., t] - mean[..., t])[..., None]
            uncertainty = uncertainty - gain[..., :, None] * covariance[..., None, :]
    return Predictions(mean, variance)
