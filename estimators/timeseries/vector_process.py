"""The VAR(p) process  yₜ = c + A₁yₜ₋₁ + … + Aₚyₜ₋ₚ + εₜ,  Var(εₜ) = Σ."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, Mask, as_floats, broadcastable, flag, require_count, times
from estimators.core.errors import EstimationError
from estimators.core.lazy import cached_property
from estimators.core.linalg import cholesky, identity_unless
from estimators.timeseries.lag_polynomials import Roots, resized
from estimators.timeseries.state_space import stationary_variance, symmetric_root

MOST_STEPS = 10_000


@dataclass(frozen=True, eq=False, init=False)
class VAR:
    """`coefficients` is `(..., p, k, k)`, `sigma` is `(..., k, k)` and `intercept` is `(..., k)`.

    The moments of a process that is not stable are NaN in a stack, and an error alone.
    """

    coefficients: Array
    sigma: Array
    intercept: Array

    def __init__(self, coefficients: ArrayLike, sigma: ArrayLike | None = None, intercept: ArrayLike = 0.0) -> None:
        lags = as_floats(coefficients, "coefficients")
        if lags.ndim < 3 or lags.shape[-1] != lags.shape[-2] or not lags.size:
            raise EstimationError("shape", name="coefficients", shape=lags.shape, expected="(..., p, k, k)")
        stack, k = lags.shape[:-3], lags.shape[-1]
        object.__setattr__(self, "coefficients", lags)
        for name, given, own in (
            ("sigma", np.eye(k) if sigma is None else sigma, (k, k)),
            ("intercept", intercept, (k,)),
        ):
            values = as_floats(given, name)
            if values.ndim > len(stack + own) or not broadcastable(values.shape, stack + own):
                raise EstimationError("shape", name=name, shape=values.shape, expected=stack + own)
            object.__setattr__(self, name, np.broadcast_to(values, stack + own))

    @cached_property
    def companion(self) -> Array:
        """F in the VAR(1) for (yₜ, …, yₜ₋ₚ₊₁)."""
        *stack, p, k, _ = self.coefficients.shape
        matrix = np.zeros((*stack, p * k, p * k)) + np.eye(p * k, k=-k)
        matrix[..., :k, :] = self.coefficients.swapaxes(-3, -2).reshape(*stack, k, p * k)
        return matrix

    @cached_property
    def eigenvalues(self) -> Roots:
        """Those of F: the reciprocals of the roots of |I − A₁z − … − Aₚzᵖ| = 0."""
        finite = np.asarray(np.isfinite(self.companion).all(axis=(-2, -1)))
        return np.where(finite[..., None], np.linalg.eigvals(identity_unless(finite, self.companion)), np.nan) + 0j

    @property
    def stable(self) -> Mask:
        return np.asarray((np.abs(self.eigenvalues) < 1 - 1e-12).all(axis=-1))

    @property
    def mean(self) -> Array:
        stable = self._require_stable()
        at_one = identity_unless(stable, np.eye(self._width) - self.coefficients.sum(axis=-3))
        return flag(np.linalg.solve(at_one, self.intercept[..., None])[..., 0], stable, 1)

    def autocovariances(self, lags: int) -> Array:
        """Γⱼ = Cov(yₜ, yₜ₋ⱼ) for j = 0, …, `lags`, as `(..., lags + 1, k, k)`. Γ₋ⱼ is Γⱼ', not Γⱼ."""
        return self._propagated(self._state_variance[..., : self._width], require_count("lags", lags, 0, MOST_STEPS))

    def impulse_responses(self, steps: int, *, orthogonal: bool = False) -> Array:
        """`[..., h, i, j]` is variable i's response, h periods on, to a unit change in error j.

        With `orthogonal`, it is to one SD of the part of error j that the errors before it leave unexplained.
        """
        impact = self._shock_root if orthogonal else np.broadcast_to(np.eye(self._width), self.sigma.shape)
        first = resized(impact.mT, self.companion.shape[-1]).mT
        return self._propagated(first, require_count("steps", steps, 0, MOST_STEPS))

    def simulate(self, n: int, samples: int | None = None, seed: int | np.random.Generator = 0) -> Array:
        """Normal `(..., n, k)` series, stationary from the first period. `samples` adds a leading axis."""
        rng, count = np.random.default_rng(seed), () if samples is None else (require_count("samples", samples, 1),)
        stack = (*count, *self.sigma.shape[:-2])
        start = rng.standard_normal((*stack, self.companion.shape[-1]))
        return self.from_shocks(rng.standard_normal((*stack, require_count("n", n, 1), self._width)), start)

    def from_shocks(self, shocks: Array, start: Array) -> Array:
        """The series that `(..., n, k)` standard shocks drive. `(..., pk)` draws stand for all earlier time."""
        state = times(symmetric_root(np.nan_to_num(self._state_variance)), start)
        return self.continued(state, shocks @ self._shock_root.mT) + self.mean[..., None, :]

    def continued(self, state: Array, inputs: Array) -> Array:
        """yₜ = A₁yₜ₋₁ + … + inputsₜ, from a state (y₀, y₋₁, …)."""
        path = np.moveaxis(inputs, -2, 0).copy()
        for now in path:
            state = times(self.companion, state)
            state[..., : self._width] += now
            now[...] = state[..., : self._width]
        return np.moveaxis(path, 0, -2)

    @property
    def _width(self) -> int:
        return self.sigma.shape[-1]

    @cached_property
    def _shock_root(self) -> Array:
        root = cholesky(self.sigma).mT
        if root.ndim == 2 and not (np.isfinite(root).all() and np.allclose(self.sigma, self.sigma.T, atol=0)):
            raise EstimationError("not_positive_definite", name="sigma")
        return root

    @cached_property
    def _state_variance(self) -> Array:
        size = self.companion.shape[-1]
        root = resized(self._shock_root.mT, size).mT
        return stationary_variance(flag(self.companion, self._require_stable(), 2), root @ root.mT)

    def _propagated(self, first: Array, steps: int) -> Array:
        blocks = [first]
        for _ in range(steps):
            blocks.append(self.companion @ blocks[-1])
        return np.stack(blocks, axis=-3)[..., : self._width, :]

    def _require_stable(self) -> Mask:
        if self.stable.ndim == 0 and not self.stable:
            raise EstimationError("unstable", modulus=f"{np.abs(self.eigenvalues).max():.3g}")
        return self.stable
