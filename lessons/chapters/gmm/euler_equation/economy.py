"""An economy in which the Euler equation holds exactly, and the population moments of GMM in it.

Log consumption growth is  xₜ = μ + ρ(xₜ₋₁ − μ) + σεₜ.  A bill's log real return is
rₜ = −log β + γEₜ₋₁xₜ − s²/2 + τνₜ,  so  β exp(rₜ − γxₜ) = exp(uₜ − s²/2)  with  uₜ = τνₜ − γσεₜ ~ N(0, s²).
"""

from dataclasses import dataclass

import numpy as np

from estimators.core.arrays import Array
from estimators.core.lazy import cached_property
from lessons.chapters.shared.processes import recursion

DISCOUNT, MEAN_GROWTH, GROWTH_SD, RETURN_SD = 0.98, 0.01, 0.02, 0.02
# Periods of shocks that matter to the population moments, even at the highest persistence.
MEMORY = 200


@dataclass(frozen=True)
class Economy:
    gamma: float
    persistence: float
    horizon: int

    @property
    def surprise_variance(self) -> float:
        return RETURN_SD**2 + (self.gamma * GROWTH_SD) ** 2

    def respond(self, growth_shocks: Array, return_shocks: Array) -> tuple[Array, Array]:
        """xₜ and rₜ, less their means."""
        growth = GROWTH_SD * recursion(growth_shocks, self.persistence)
        return growth, self.gamma * (growth - GROWTH_SD * growth_shocks) + RETURN_SD * return_shocks

    @property
    def mean_return(self) -> float:
        return self.gamma * MEAN_GROWTH - float(np.log(DISCOUNT)) - self.surprise_variance / 2

    def error_autocovariance(self, lag: Array) -> Array:
        """Errors `lag` periods apart share this many of their periods' surprises."""
        return np.expm1(np.maximum(self.horizon - lag, 0) * self.surprise_variance)

    def gamma_variances(self, lags: int) -> tuple[float, float]:
        """n × the variance of γ̂ with Newey–West weights: the true one, and the one that is reported."""
        G, truth = self._slopes, self._long_run(np.ones(self.horizon))
        W = np.linalg.inv(self._long_run(np.maximum(1 - np.arange(self.horizon) / (lags + 1), 0)))
        reported = np.linalg.inv(G.T @ W @ G)
        return float((reported @ G.T @ W @ truth @ W @ G @ reported)[1, 1]), float(reported[1, 1])

    def _long_run(self, kernel: Array) -> Array:
        # E zₜzₜ₋ⱼ'(Mₜ − 1)(Mₜ₋ⱼ − 1), where the later M has mean one given all else but the earlier M.
        z, surprise = self._at(0)
        total = np.zeros((3, 3))
        for lag, weight in enumerate(kernel):
            earlier_z, earlier = self._at(lag)
            both = self._tilted(z, earlier_z, surprise + earlier, 2) - self._tilted(z, earlier_z, earlier, 1)
            total += weight * (both + both.T if lag else both)
        return total

    @cached_property
    def _slopes(self) -> Array:
        """E z ∂M/∂(β, γ), where M falls in γ by the growth over the horizon."""
        (z, surprise), growth = self._at(0), self._loadings[0][MEMORY + 1 :].sum(axis=0)
        factors = np.array(
            [np.r_[self.horizon / DISCOUNT, np.zeros(len(growth))], -np.r_[self.horizon * MEAN_GROWTH, growth]]
        )
        return self._tilted(z, factors, surprise, 1)

    @cached_property
    def _loadings(self) -> tuple[Array, Array]:
        """Each period's x and r as a row of weights on all the shocks. Now is period MEMORY."""
        periods = MEMORY + 1 + self.horizon
        growth, returns = self.respond(np.eye(2 * periods, periods), np.eye(2 * periods, periods, -periods))
        return growth.T, returns.T

    def _at(self, lag: int) -> tuple[Array, Array]:
        """The instruments of `lag` periods ago, each as its mean and then its loadings; and log M's loadings."""
        (growth, returns), now = self._loadings, MEMORY - lag
        z = np.c_[[1, 0, 0], [0 * growth[now], growth[now], returns[now]]]
        return z, (returns - self.gamma * growth)[now + 1 : now + 1 + self.horizon].sum(axis=0)

    def _tilted(self, a: Array, b: Array, exponent: Array, errors: int) -> Array:
        """E(ab' × a product of `errors` M's). Weighting normals by exp(c) moves their means by Cov(·, c)."""
        level = np.exp((exponent @ exponent - errors * self.horizon * self.surprise_variance) / 2)
        means = (variables[:, 0] + variables[:, 1:] @ exponent for variables in (a, b))
        return level * (a[:, 1:] @ b[:, 1:].T + np.outer(*means))
