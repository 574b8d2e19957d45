"""Tests of J slopes that all equal δ or −δ, on fixed regressors, so that size and power are known exactly."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import scipy

from estimators import OLSFit, f_test, ols, t_test, wald_test
from estimators.core.arrays import Array
from lessons.chapters.shared.normal_theory import chi2_critical, f_critical, f_exceeds
from lessons.chapters.shared.processes import orthonormal_design
from lessons.montecarlo import (
    BaseSettings,
    Outcome,
    Prediction,
    Streams,
    choice,
    coefficient,
    count,
    number,
    sample_size,
)
from lessons.montecarlo.controls import require_rows
from lessons.montecarlo.outcome import Key


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(25, high=2000)
    effect: float = number(0, -0.6, 0.6, 0.02)
    restrictions: int = count(4, 2, 10)
    correlation: float = number(0.3, 0, 0.95, 0.05)
    useless: int = count(0, 0, 15)
    signs: str = choice("same", ("same", "alternating"))

    def check(self) -> None:
        require_rows(self.n, self.k + 1)

    @property
    def k(self) -> int:
        return 1 + self.restrictions + self.useless

    @property
    def df(self) -> int:
        return self.n - self.k

    @property
    def pattern(self) -> Array:
        """The tested slopes in units of δ."""
        return (1.0 if self.signs == "same" else -1.0) ** np.arange(self.restrictions)

    @property
    def moments(self) -> Array:
        """X'X/n of the tested regressors."""
        return self.correlation + (1 - self.correlation) * np.eye(self.restrictions)

    @property
    def X(self) -> Array:
        basis = orthonormal_design(self.n, self.k - 1)
        tested = basis[:, : self.restrictions] @ np.linalg.cholesky(self.moments).T
        return np.column_stack([np.ones(self.n), tested, basis[:, self.restrictions :]])

    @property
    def noncentrality(self) -> float:
        return self.n * self.effect**2 * float((self.moments * np.outer(self.pattern, self.pattern)).sum())

    @property
    def t_power(self) -> float:
        shift = self.n * self.effect**2 / np.linalg.inv(self.moments)[0, 0]
        return float(f_exceeds(f_critical(1, self.df), 1, self.df, shift))

    @property
    def equal_power(self) -> float:
        """Var(b₁ − b₂) is 2/(n(1 − correlation)), whatever the number of slopes."""
        gap = self.effect * (self.pattern[0] - self.pattern[1])
        return float(f_exceeds(f_critical(1, self.df), 1, self.df, self.n * gap**2 * (1 - self.correlation) / 2))

    @property
    def f_power(self) -> float:
        return self._f_exceeds(f_critical(self.restrictions, self.df))

    @property
    def chi2_power(self) -> float:
        return self._f_exceeds(chi2_critical(self.restrictions) / self.restrictions)

    def _f_exceeds(self, threshold: float) -> float:
        return float(f_exceeds(threshold, self.restrictions, self.df, self.noncentrality))

    @property
    def mean_r2(self) -> float:
        """R² is a Poisson mixture of beta variables."""
        rate = self.noncentrality / 2
        j = np.arange(int(rate + 10 * np.sqrt(rate) + 30))
        return 1 - float(scipy.stats.poisson.pmf(j, rate) @ (self.df / (self.n - 1 + 2 * j)))

    @property
    def mean_r2_adjusted(self) -> float:
        return 1 - (1 - self.mean_r2) * (self.n - 1) / self.df


class Sample(NamedTuple):
    y: Array


def draw(streams: Streams, s: Settings) -> Sample:
    signal = (s.X[:, 1 : 1 + s.restrictions] * s.pattern).sum(axis=1)
    return Sample(1 + s.effect * signal + streams.normal("e", s.n))


def fit(sample: Sample, s: Settings) -> OLSFit:
    return ols(sample.y, s.X)


def analyse(sample: Sample, s: Settings) -> Outcome:
    result = fit(sample, s)
    slopes = np.eye(s.k)[1 : 1 + s.restrictions]
    tests = {
        "t": t_test(result, 1),
        "f": f_test(result, slopes),
        "chi2": wald_test(result, slopes),
        "equal": f_test(result, slopes[0] - slopes[1]),
    }
    extras = {"r2": result.r2, "r2_adjusted": result.r2_adjusted}
    return Outcome({("ols", "beta1"): coefficient(result, 1)}, tests, extras)


def theory(s: Settings) -> dict[Key, Prediction]:
    return {("ols", "beta1"): Prediction(s.effect)}
