"""The Keynesian cross: consumption depends on income, and is itself part of income."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from estimators import IVFit, OLSFit, columns, ols, sargan, tsls
from estimators.core.arrays import Array
from lessons.chapters.shared.normal_theory import projection_slope
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, coefficient, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

AUTONOMOUS, MEAN_INVESTMENT, MEAN_GOVERNMENT = 10.0, 15.0, 15.0


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(60)
    mpc: float = number(0.5, 0.1, 0.9, 0.05)
    sigma: float = number(2, 0.25, 4, 0.25)
    sd_investment: float = number(1.5, 0.25, 4, 0.25)
    sd_government: float = number(1.5, 0.25, 4, 0.25)

    @property
    def spending_variance(self) -> float:
        return self.sd_investment**2 + self.sd_government**2

    @property
    def shock_share(self) -> float:
        """The share of income's variance that comes from consumption shocks."""
        return self.sigma**2 / (self.sigma**2 + self.spending_variance)

    @property
    def ols_limit(self) -> float:
        return self.mpc + (1 - self.mpc) * self.shock_share

    @property
    def multiplier(self) -> float:
        return 1 / (1 - self.mpc)

    @property
    def ols_multiplier(self) -> float:
        return 1 / (1 - self.ols_limit)

    @property
    def tsls_sd(self) -> float:
        return self.sigma / (self.multiplier * (self.n * self.spending_variance) ** 0.5)


class Sample(NamedTuple):
    investment: Array
    government: Array
    shock: Array
    income: Array
    consumption: Array


def draw(streams: Streams, s: Settings) -> Sample:
    investment = MEAN_INVESTMENT + s.sd_investment * streams.normal("i", s.n)
    government = MEAN_GOVERNMENT + s.sd_government * streams.normal("g", s.n)
    shock = s.sigma * streams.normal("u", s.n)
    income = s.multiplier * (AUTONOMOUS + investment + government + shock)
    return Sample(investment, government, shock, income, income - investment - government)


def fits(sample: Sample) -> tuple[OLSFit, IVFit]:
    X = columns(1, sample.income)
    instruments = columns(sample.investment, sample.government)
    return ols(sample.consumption, X), tsls(sample.consumption, X[..., :1], X[..., 1:], instruments)


def analyse(sample: Sample, s: Settings) -> Outcome:
    plain, instrumented = fits(sample)
    centred = sample.income - sample.income.mean(axis=-1, keepdims=True)
    return Outcome(
        {("ols", "mpc"): coefficient(plain), ("2sls", "mpc"): coefficient(instrumented)},
        {"sargan": sargan(instrumented)},
        {"covariance": np.vecdot(centred, sample.shock) / (s.n - 1)},
    )


def theory(s: Settings) -> dict[Key, Prediction]:
    var_income = s.multiplier**2 * (s.sigma**2 + s.spending_variance)
    law = projection_slope(s.ols_limit, s.sigma**2 * (1 - s.shock_share), var_income, s.n)
    return {
        ("ols", "mpc"): Prediction(s.ols_limit, law),
        ("2sls", "mpc"): Prediction(s.mpc, approximate=Bell(s.mpc, s.tsls_sd), moments=False),
    }
