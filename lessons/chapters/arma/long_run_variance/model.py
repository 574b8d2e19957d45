"""The mean of an ARMA(1,1), with standard errors that do and do not allow for its dependence."""

from dataclasses import dataclass

import numpy as np

from estimators import ARMA, long_run_variance
from estimators.core.arrays import Array
from lessons.chapters.arma.series import Series, shocks, stationary_series
from lessons.montecarlo import BaseSettings, Estimates, Outcome, Prediction, Streams, choice, count, number, sample_size
from lessons.montecarlo.controls import require_rows
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(200, 20)
    phi: float = number(0.7, -0.9, 0.95, 0.05)
    theta: float = number(0, -0.9, 0.9, 0.05)
    lags: int = count(10, 0, 60)
    noise: str = choice("independent", ("independent", "clustered"))

    def check(self) -> None:
        require_rows(self.n, self.lags + 2)

    @property
    def process(self) -> ARMA:
        return ARMA(self.phi, self.theta)

    @property
    def gamma(self) -> Array:
        return self.process.autocovariances(self.n - 1)

    @property
    def gamma0(self) -> float:
        return (1 + 2 * self.phi * self.theta + self.theta**2) / (1 - self.phi**2)

    @property
    def long_run(self) -> float:
        return ((1 + self.theta) / (1 - self.phi)) ** 2

    @property
    def effective_n(self) -> float:
        return self.gamma0 / self.variances_of_average[-1]

    @property
    def variances_of_average(self) -> Array:
        """Var(ȳ) over the first 1, …, n periods."""
        return np.cumsum(2 * np.cumsum(self.gamma) - self.gamma0) / np.arange(1, self.n + 1) ** 2

    @property
    def newey_west_mean(self) -> float:
        """Exact: the kernel shrinks each γⱼ, and measuring from ȳ takes more away."""
        partial_sums, j = np.cumsum(self.gamma), np.arange(self.lags + 1)
        with_average = np.cumsum(partial_sums + partial_sums[::-1] - self.gamma0) / self.n
        expected = (self.n - j) * (self.gamma[j] + self.variances_of_average[-1]) - 2 * with_average[self.n - 1 - j]
        return float(2 * expected @ (1 - j / (self.lags + 1)) - expected[0]) / self.n


def draw(streams: Streams, s: Settings) -> Series:
    return stationary_series(streams, s.process, shocks(streams, s.n, s.noise))


def analyse(sample: Series, s: Settings) -> Outcome:
    average, estimate = sample.y.mean(axis=1), long_run_variance(sample.y, s.lags)
    variances = {"naive": sample.y.var(axis=1, ddof=1), "newey_west": estimate}
    estimates = {(name, "mu"): Estimates(average, np.sqrt(variance / s.n)) for name, variance in variances.items()}
    return Outcome(estimates, extras={"long_run": estimate})


def theory(s: Settings) -> dict[Key, Prediction]:
    exact = Bell(0, float(np.sqrt(s.variances_of_average[-1]))) if s.noise == "independent" else None
    prediction = Prediction(0.0, exact, Bell(0, float(np.sqrt(s.long_run / s.n))))
    return {("naive", "mu"): prediction, ("newey_west", "mu"): prediction}
