"""An AR(1) or AR(2) with an unknown mean, set by its partial autocorrelations so that it is always stationary."""

import math
from dataclasses import dataclass

import numpy as np

from estimators import ARMA, ARMAFit, ar_ols, arma, arma_loglik, autocovariances, yule_walker
from estimators.core.arrays import Array
from lessons.chapters.arma.series import VOLATILITY_PERSISTENCE, Series, shocks, stationary_series
from lessons.chapters.shared.processes import ERRORS
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, choice, coefficient, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

MEAN = 2.0
ESTIMATORS = ("ols", "yule_walker", "ml")
# E(ε⁴) of a standardised χ²(1).
SKEWED_KURTOSIS = 15.0
# Infinite sums over lags stop here, where even the most persistent process has forgotten its past.
FAR_LAG = 3000


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(40, 15)
    rho1: float = number(0.85, -0.95, 0.98, 0.01)
    phi2: float = number(0, -0.9, 0.9, 0.05)
    noise: str = choice("normal", ("normal", "skewed", "clustered"))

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
    def independent(self) -> bool:
        return self.noise != "clustered"

    @property
    def kurtosis(self) -> float:
        return {"normal": 3.0, "skewed": SKEWED_KURTOSIS, "clustered": 3 * math.e}[self.noise]

    @property
    def sd(self) -> float:
        """Of each estimator of φ₁, in the limit, if the shocks are independent."""
        return float(np.sqrt((1 - (self.phi2 or self.phi1) ** 2) / self.n))

    @property
    def intercept_variance(self) -> float:
        """The first diagonal entry of σ²Q⁻¹: n times the variance of OLS's intercept, for independent shocks."""
        gamma, lags = self.process.autocovariances(self.order), np.arange(self.order)
        means = np.full(self.order, MEAN)
        return float(1 + means @ np.linalg.solve(gamma[np.abs(lags[:, None] - lags)], means))

    @property
    def clustered_sds(self) -> Array:
        """The sandwich Γ⁻¹SΓ⁻¹, where S counts the shock j periods back with weight E(εₜ²εₜ₋ⱼ²)."""
        psi, lags = self.process.ma_weights(FAR_LAG), np.arange(self.order)
        loadings = np.stack([np.r_[np.zeros(lag), psi[: FAR_LAG - lag]] for lag in lags])
        together = np.exp(VOLATILITY_PERSISTENCE ** np.arange(1, FAR_LAG + 1))
        influence = np.linalg.solve(loadings @ loadings.T, loadings)
        return np.sqrt(influence**2 @ together / self.n)

    @property
    def gamma1(self) -> float:
        return float(self.process.autocovariances(1)[1])

    def gamma1_sd(self, kurtosis: float) -> float:
        """Of the first sample autocovariance, in the limit, for independent shocks with this kurtosis."""
        gamma = self.process.autocovariances(FAR_LAG)
        both_sides = np.r_[gamma[:0:-1], gamma]
        products = both_sides @ both_sides + both_sides[2:] @ both_sides[:-2]
        return float(np.sqrt(((kurtosis - 3) * gamma[1] ** 2 + products) / self.n))

    @property
    def rho1_sd(self) -> float:
        """Bartlett's formula for the first sample autocorrelation."""
        rho = self.process.autocorrelations(FAR_LAG)
        return float(np.linalg.norm(rho[2:] + rho[:-2] - 2 * rho[1] * rho[1:-1]) / np.sqrt(self.n))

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
    skewed = s.noise == "skewed"
    innovations = streams.draw("skewed", s.n, ERRORS["skewed"].sampler) if skewed else shocks(streams, s.n, s.noise)
    return stationary_series(streams, s.process, innovations)


def fits(sample: Series, s: Settings) -> dict[str, ARMAFit]:
    y = sample.y
    return {"ols": ar_ols(y, s.order), "yule_walker": yule_walker(y, s.order), "ml": arma(y, (s.order, 0))}


def analyse(sample: Series, s: Settings) -> Outcome:
    results = fits(sample, s)
    estimates = {(name, f"phi{j + 1}"): coefficient(fit, j) for j in range(s.order) for name, fit in results.items()}
    gamma0, gamma1 = autocovariances(sample.y, 1).T
    extras = {"loglik": arma_loglik(sample.y, s.process), "sigma2": results["ols"].process.sigma2}
    extras |= {"average": sample.y.mean(axis=-1), "gamma1": gamma1.copy(), "rho1": gamma1 / gamma0}
    extras["intercept"] = results["ols"].params[..., -1].copy()
    return Outcome(estimates, extras=extras)


def theory(s: Settings) -> dict[Key, Prediction]:
    sds = [s.sd] * s.order if s.independent else s.clustered_sds
    return {
        (name, f"phi{j + 1}"): Prediction(value, approximate=Bell(value, float(sds[j])))
        for j, value in enumerate((s.phi1, s.phi2)[: s.order])
        for name in ESTIMATORS
    }
