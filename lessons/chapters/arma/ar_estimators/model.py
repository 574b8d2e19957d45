"""An AR(1) or AR(2) with an unknown mean, set by its partial autocorrelations so that it is always stationary."""

from dataclasses import dataclass

import numpy as np

from estimators import ARMA, ARMAFit, ar_ols, arma, arma_loglik, yule_walker
from lessons.chapters.arma.series import Series, shocks, stationary_series
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, coefficient, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

MEAN = 2.0
ESTIMATORS = ("ols", "yule_walker", "ml")


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(40, 15)
    rho1: float = number(0.85, -0.95, 0.98, 0.01)
    phi2: float = number(0, -0.9, 0.9, 0.05)

    @property
    def order(self) -> int:
        return 2 if self.phi2 else 1

    @property
    def phi1(self) -> float:
        return self.rho1 * (1 - self.phi2)

    @property
    def process(self) -> ARMA:
        return ARMA([self.phi1, self.phi2][: self.order], mean=MEAN)

    @property
    def sd(self) -> float:
        """Of each estimator of φ₁, in the limit."""
        return float(np.sqrt((1 - (self.phi2 or self.phi1) ** 2) / self.n))

    @property
    def ols_bias(self) -> float:
        """To order 1/n."""
        return -(1 + (self.phi1 + self.phi2 if self.phi2 else 3 * self.phi1)) / self.n

    @property
    def extra_bias(self) -> float:
        """What Yule–Walker adds by dividing every autocovariance by n, though lag j has only n − j terms."""
        gamma, lags = self.process.autocovariances(self.order), np.arange(self.order + 1)
        apart = np.abs(lags[1:, None] - lags)
        shortfall = (apart * gamma[apart]) @ self.process.ar_polynomial
        return -float(np.linalg.solve(gamma[apart[:, 1:]], shortfall)[0]) / self.n

    @property
    def mean_loglik(self) -> float:
        """At the truth: each of the n prediction errors adds −½(log 2π + 1), less half its log variance."""
        log_variances = -np.log(1 - self.rho1**2) - 2 * np.log(1 - self.phi2**2)
        return float(-(self.n * (np.log(2 * np.pi) + 1) + log_variances) / 2)


def draw(streams: Streams, s: Settings) -> Series:
    return stationary_series(streams, s.process, shocks(streams, s.n))


def fits(sample: Series, s: Settings) -> dict[str, ARMAFit]:
    y = sample.y
    return {"ols": ar_ols(y, s.order), "yule_walker": yule_walker(y, s.order), "ml": arma(y, (s.order, 0))}


def analyse(sample: Series, s: Settings) -> Outcome:
    results = fits(sample, s)
    estimates = {(name, f"phi{j + 1}"): coefficient(fit, j) for j in range(s.order) for name, fit in results.items()}
    extras = {"loglik": arma_loglik(sample.y, s.process)}
    return Outcome(estimates, extras=extras)


def theory(s: Settings) -> dict[Key, Prediction]:
    return {
        (name, parameter): Prediction(value, approximate=Bell(value, s.sd))
        for parameter, value in (("phi1", s.phi1), ("phi2", s.phi2))[: s.order]
        for name in ESTIMATORS
    }
