"""yₜ = γyₜ₋₁ + βxₜ + uₜ with AR(1) errors of variance one and white-noise x, started in its stationary state."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from estimators import Estimate, columns, iv, ols
from estimators.core.arrays import Array
from lessons.chapters.shared.processes import recursion, stationary_ar1
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, coefficient, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(200, high=20_000)
    gamma: float = number(0.4, 0, 0.9, 0.05)
    rho: float = number(0.6, -0.8, 0.9, 0.05)
    beta: float = number(1, 0.2, 2, 0.1)

    def covariance(self, lag: int) -> float:
        """Cov(yₜ₋lag, uₜ)."""
        return self.rho**lag / (1 - self.gamma * self.rho)

    @property
    def is_autocorrelated(self) -> bool:
        return self.rho != 0

    @property
    def var_y(self) -> float:
        return (self.beta**2 + 1 + 2 * self.gamma * self.covariance(1)) / (1 - self.gamma**2)

    @property
    def ols_limit(self) -> float:
        return self.gamma + self.covariance(1) / self.var_y

    @property
    def autocovariance(self) -> float:
        return self.gamma * self.var_y + self.covariance(1)

    @property
    def own_lag_is_relevant(self) -> bool:
        return abs(self.autocovariance) > 1e-9

    @property
    def own_lag_limit(self) -> float:
        return self.gamma + self.covariance(2) / self.autocovariance

    @property
    def iv_sd(self) -> float:
        return 1 / (self.beta * self.n**0.5)


class Sample(NamedTuple):
    """Two more periods than n, to supply the lags."""

    x: Array
    u: Array
    y: Array


def draw(streams: Streams, s: Settings) -> Sample:
    x, u = streams.normal("x", s.n + 2), stationary_ar1(streams.normal("u", s.n + 2), s.rho)
    inputs = s.beta * x + u
    # The first x enters no regression, so it can stand for all of the past that u does not explain.
    inputs[:, 0] = s.covariance(0) * u[:, 0] + np.sqrt(s.var_y - s.covariance(0) ** 2) * x[:, 0]
    return Sample(x, u, recursion(inputs, s.gamma))


def fits(sample: Sample) -> dict[str, Estimate]:
    x, _, y = sample
    outcome, exog, lagged = y[..., 2:], columns(1, x[..., 2:]), y[..., 1:-1]
    return {
        "ols": ols(outcome, columns(1, x[..., 2:], lagged)),
        "iv": iv(outcome, exog, columns(lagged), columns(x[..., 1:-1])),
        "iv_own_lag": iv(outcome, exog, columns(lagged), columns(y[..., :-2])),
    }


def analyse(sample: Sample, s: Settings) -> Outcome:
    return Outcome(
        {(name, "gamma"): coefficient(fit) for name, fit in fits(sample).items()},
        extras={"covariance": (sample.y[..., 1:-1] * sample.u[..., 2:]).mean(axis=-1)},
    )


def theory(s: Settings) -> dict[Key, Prediction]:
    return {
        ("ols", "gamma"): Prediction(s.ols_limit),
        ("iv", "gamma"): Prediction(s.gamma, approximate=Bell(s.gamma, s.iv_sd), moments=False),
        ("iv_own_lag", "gamma"): Prediction(s.own_lag_limit if s.own_lag_is_relevant else None, moments=False),
    }
