"""An AR(1) regressor and AR(1) errors, each with variance one."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from estimators import Estimate, columns, fgls_ar1, gls_ar1, ols
from estimators.core.arrays import Array
from lessons.chapters.shared.normal_theory import coverage_with_wrong_se
from lessons.chapters.shared.processes import stationary_ar1
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, coefficient, count, number, sample_size
from lessons.montecarlo.controls import require_rows
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

ALPHA, BETA = 1.0, 1.0


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(100, high=20_000)
    rho: float = number(0.7, -0.9, 0.95, 0.05)
    phi: float = number(0.7, 0, 0.95, 0.05)
    lags: int = count(4, 0, 30)

    def check(self) -> None:
        require_rows(self.n, self.lags + 1)

    @property
    def inflation(self) -> float:
        """n Var(b): the sum of all autocorrelations (ρφ)^|j| of xₜuₜ. The classical formula says 1."""
        return (1 + self.rho * self.phi) / (1 - self.rho * self.phi)

    @property
    def newey_west_limit(self) -> float:
        j = np.arange(1, self.lags + 1)
        return 1 + 2 * float((1 - j / (self.lags + 1)) @ (self.rho * self.phi) ** j)

    @property
    def classical_coverage(self) -> float:
        return coverage_with_wrong_se(self.inflation**-0.5)

    @property
    def newey_west_coverage(self) -> float:
        return coverage_with_wrong_se((self.newey_west_limit / self.inflation) ** 0.5)

    @property
    def gls_variance(self) -> float:
        return (1 - self.rho**2) / (1 + self.rho**2 - 2 * self.rho * self.phi) / self.n


class Sample(NamedTuple):
    x: Array
    y: Array


def draw(streams: Streams, s: Settings) -> Sample:
    x = stationary_ar1(streams.normal("x", s.n), s.phi)
    return Sample(x, ALPHA + BETA * x + stationary_ar1(streams.normal("e", s.n), s.rho))


def fits(sample: Sample, s: Settings) -> dict[str, Estimate]:
    X = columns(1, sample.x)
    plain = ols(sample.y, X)
    return {
        "ols": plain,
        "newey_west": plain.with_cov("hac", lags=s.lags),
        "gls": gls_ar1(sample.y, X, s.rho),
        "fgls": fgls_ar1(sample.y, X),
    }


def analyse(sample: Sample, s: Settings) -> Outcome:
    return Outcome({(name, "beta"): coefficient(fit) for name, fit in fits(sample, s).items()})


def theory(s: Settings) -> dict[Key, Prediction]:
    plain = Prediction(BETA, approximate=Bell(BETA, (s.inflation / s.n) ** 0.5))
    efficient = Prediction(BETA, approximate=Bell(BETA, s.gls_variance**0.5))
    return {
        ("ols", "beta"): plain,
        ("newey_west", "beta"): plain,
        ("gls", "beta"): efficient,
        ("fgls", "beta"): efficient,
    }
