"""The ARMA(p, q) process  φ(L)(yₜ − μ) = θ(L)εₜ,  with φ(L) = 1 − φ₁L − … and θ(L) = 1 + θ₁L + …"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, Mask, as_floats, broadcastable, flag, require_count, times
from estimators.core.errors import EstimationError
from estimators.core.lazy import cached_property
from estimators.timeseries.autocovariance import durbin_levinson
from estimators.timeseries.lag_polynomials import (
    MOST_TERMS,
    Roots,
    from_inverse_roots,
    inverse_roots,
    is_stable,
    lag_apply,
    lag_inverse,
    lag_solve,
    monic,
    resized,
)
from estimators.timeseries.state_space import state_form, stationary_variance, symmetric_root


@dataclass(frozen=True, eq=False, init=False)
class ARMA:
    """One process or a stack: `ar` is `(..., p)`, `ma` is `(..., q)`, and `mean` and `sigma2` are `(...)`.

    The moments of a process that is not stationary are NaN in a stack, and an error alone.
    """

    ar: Array
    ma: Array
    mean: Array
    sigma2: Array

    def __init__(self, ar: ArrayLike = (), ma: ArrayLike = (), mean: ArrayLike = 0.0, sigma2: ArrayLike = 1.0) -> None:
        lags = {"ar": np.atleast_1d(as_floats(ar, "ar")), "ma": np.atleast_1d(as_floats(ma, "ma"))}
        levels = {"mean": as_floats(mean, "mean"), "sigma2": as_floats(sigma2, "sigma2")}
        stack: tuple[int, ...] = ()
        for name, values in (lags | levels).items():
            leading = values.shape[:-1] if name in lags else values.shape
            if not broadcastable(stack, leading):
                raise EstimationError("shape", name=name, shape=values.shape, expected=f"a stack of {stack}")
            stack = np.broadcast_shapes(stack, leading)
        if (levels["sigma2"] < 0).any():
            raise EstimationError("not_positive", name="sigma2")
        for name, values in (lags | levels).items():
            object.__setattr__(self, name, np.broadcast_to(values, stack + values.shape[-1:] * (name in lags)))

    @property
    def ar_polynomial(self) -> Array:
        return monic(-self.ar)

    @property
    def ma_polynomial(self) -> Array:
        return monic(self.ma)

    @cached_property
    def ar_inverse_roots(self) -> Roots:
        return inverse_roots(self.ar_polynomial)

    @cached_property
    def ma_inverse_roots(self) -> Roots:
        return inverse_roots(self.ma_polynomial)

    @cached_property
    def stationary(self) -> Mask:
        return is_stable(self.ar_polynomial)

    @property
    def invertible(self) -> Mask:
        return is_stable(self.ma_polynomial)

    @property
    def intercept(self) -> Array:
        """c in yₜ = c + φ₁yₜ₋₁ + …, which is φ(1)μ."""
        return self.mean * self.ar_polynomial.sum(axis=-1)

    def ma_weights(self, terms: int) -> Array:
        """ψ₀, ψ₁, … of θ(L)/φ(L): the response of y to one shock."""
        return lag_apply(self.ma_polynomial, lag_inverse(self.ar_polynomial, terms))

    def ar_weights(self, terms: int) -> Array:
        """π₀, π₁, … of φ(L)/θ(L), which recovers the shock from y's past if they die out."""
        return lag_apply(self.ar_polynomial, lag_inverse(self.ma_polynomial, terms))

    def invertible_twin(self) -> "ARMA":
        """The process with the same autocovariances and no MA root inside the unit circle."""
        roots = self.ma_inverse_roots
        stretch = np.maximum(np.abs(roots), 1) ** 2
        with np.errstate(invalid="ignore"):
            ma = from_inverse_roots(roots / stretch)[..., 1:]
        return ARMA(self.ar, ma, self.mean, self.sigma2 * stretch.prod(axis=-1))

    @cached_property
    def state_variance(self) -> Array:
        """Ω of `state_space`, in units of σ²."""
        self._require_stationary()
        transition, loading = state_form(flag(self.ar, self.stationary, 1), self.ma)
        return stationary_variance(transition, loading[..., :, None] * loading[..., None, :])

    def autocovariances(self, lags: int) -> Array:
        """γ₀, …, γ_lags. Beyond the MA order they follow the AR recursion."""
        lags = require_count("lags", lags, 0, MOST_TERMS)
        transition, loading = state_form(self.ar, self.ma)
        with_next_state = times(transition, self.state_variance[..., 0]) + loading
        later = lag_solve(self.ar_polynomial, resized(with_next_state, lags + 1))[..., :lags]
        return self.sigma2[..., None] * np.concatenate([self.state_variance[..., 0, :1] + 1, later], axis=-1)

    def autocorrelations(self, lags: int) -> Array:
        gamma = self.autocovariances(lags)
        return gamma / gamma[..., :1]

    def partial_autocorrelations(self, lags: int) -> Array:
        return durbin_levinson(self.autocovariances(lags))[1]

    @property
    def long_run_variance(self) -> Array:
        """The sum of all autocovariances, σ²θ(1)²/φ(1)²."""
        self._require_stationary()
        ratio = self.ma_polynomial.sum(axis=-1) / flag(self.ar_polynomial.sum(axis=-1), self.stationary)
        return self.sigma2 * ratio**2

    def simulate(self, n: int, samples: int | None = None, seed: int | np.random.Generator = 0) -> Array:
        """Normal series, stationary from the first period. `samples` adds a leading axis."""
        rng, count = np.random.default_rng(seed), () if samples is None else (require_count("samples", samples, 1),)
        stack = (*count, *self.mean.shape)
        start = rng.standard_normal((*stack, self.state_variance.shape[-1]))
        return self.from_shocks(rng.standard_normal((*stack, require_count("n", n, 1))), start)

    def from_shocks(self, shocks: Array, start: Array) -> Array:
        """The series that `(..., n)` shocks drive. `(..., max(p, q, 1))` draws stand for all earlier time.

        Both have unit variance. The result is weakly stationary, and strictly so if they are normal.
        """
        variance = self.state_variance
        state = times(symmetric_root(np.nan_to_num(variance)), start[..., : variance.shape[-1]])
        inputs = lag_apply(self.ma_polynomial, shocks)
        inputs[..., : state.shape[-1]] += state[..., : inputs.shape[-1]]
        scale = flag(np.sqrt(self.sigma2), self.stationary)[..., None]
        return self.mean[..., None] + lag_solve(self.ar_polynomial, scale * inputs)

    def _require_stationary(self) -> None:
        if self.stationary.ndim == 0 and not self.stationary:
            raise EstimationError("unstable", modulus=f"{np.abs(self.ar_inverse_roots).max():.3g}")
