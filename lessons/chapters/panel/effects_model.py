"""What the static lessons share:  yᵢₜ = αᵢ + βxᵢₜ + εᵢₜ,  xᵢₜ = √b mᵢ + √(1 − b) wᵢₜ,  Corr(αᵢ, mᵢ) = ρ.

m, w and ε are independent standard normals, and αᵢ is normal with SD σᵤ.
"""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from estimators import Panel
from estimators.core.arrays import Array
from lessons.chapters.shared.processes import correlated, normal_columns
from lessons.montecarlo import BaseSettings, Streams, count, number, sample_size
from lessons.montecarlo.observed import Columns

BETA = 1.0
balanced = lru_cache(maxsize=16)(Panel.balanced)


@dataclass(frozen=True)
class Effects(BaseSettings):
    n: int = sample_size(50, high=2000)
    t: int = count(5, 2, 12)
    rho: float = number(0, -0.9, 0.9, 0.1)
    sigma_u: float = number(1, 0, 3, 0.1)

    @property
    def persistence(self) -> float:
        """b: the share of x's variance that belongs to the unit."""
        return 0.5

    @property
    def covariance(self) -> float:
        """Of x, or of its mean, with the effect."""
        return self.rho * self.sigma_u * float(np.sqrt(self.persistence))

    @property
    def within_variance(self) -> float:
        return (1 - self.persistence) * (1 - 1 / self.t)

    @property
    def between_variance(self) -> float:
        return 1 - self.within_variance

    @property
    def unexplained(self) -> float:
        """The variance of the effect given x̄, which is what the between regression sees."""
        return self.sigma_u**2 - self.covariance**2 / self.between_variance

    def gls_limit(self, ratio: float) -> float:
        """Of GLS that takes σ²ᵤ/σ²ε to be `ratio`. Zero gives pooled OLS."""
        weight = 1 / (1 + self.t * ratio)
        return BETA + weight * self.covariance / (self.within_variance + weight * self.between_variance)


@dataclass(frozen=True)
class AdjustableEffects(Effects):
    lasting: float = number(0.5, 0.05, 0.9, 0.05)

    @property
    def persistence(self) -> float:
        return self.lasting


class Sample(NamedTuple):
    """`x` and `y` have a row for each unit and a column for each period."""

    x: Array
    y: Array
    effect: Array


def draw(streams: Streams, s: Effects) -> Sample:
    level = streams.normal("level", s.n)
    effect = s.sigma_u * correlated(level, streams.normal("effect", s.n), s.rho)
    x = np.sqrt(s.persistence) * level[..., None] + np.sqrt(1 - s.persistence) * by_period(streams, "w", s.n, s.t)
    return Sample(x, effect[..., None] + BETA * x + by_period(streams, "e", s.n, s.t), effect)


def by_period(streams: Streams, name: str, n: int, periods: int) -> Array:
    """`(BLOCK, n, periods)` standard normals. More units or more periods change none of them."""
    return np.ascontiguousarray(normal_columns(streams, name, n, periods))


def long_table(**wide: Array) -> Columns:
    """One sample, with a row for each unit and period."""
    unit, period = np.indices(wide["y"].shape) + 1
    named: dict[str, Any] = {"unit": unit, "period": period, **wide}
    return {name: long(values) for name, values in named.items()}


def long(wide: Array) -> Array:
    return wide.reshape(*wide.shape[:-2], -1)
