"""An ARMA(1,1), whose first lag is endogenous and whose deeper lags are not."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import linalg

from estimators import ARMA, ARMAFit, ar_ols, arma, arma_iv
from estimators.core.arrays import Array
from lessons.chapters.arma.series import shocks, stationary_series
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, coefficient, count, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

MEAN = 1.0
# With |φ + θ| below this, the roots all but cancel, and no sample on offer is large enough for the limits.
LEAST_GAP = 0.3


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(100, 30, 10_000)
    phi: float = number(0.4, -0.9, 0.9, 0.05)
    theta: float = number(0.6, -0.9, 0.9, 0.05)
    instruments: int = count(1, 1, 6)

    @property
    def process(self) -> ARMA:
        return ARMA(self.phi, self.theta, MEAN)

    @property
    def distinct_roots(self) -> bool:
        return abs(self.phi + self.theta) >= LEAST_GAP

    @property
    def ols_limit(self) -> float:
        return self.phi + self.theta * (1 - self.phi**2) / (1 + 2 * self.phi * self.theta + self.theta**2)

    @property
    def iv_sd(self) -> float:
        """The sandwich for 2SLS, whose moments zₜuₜ are correlated at lag 1."""
        gamma, lags = self.process.autocovariances(self.instruments), np.arange(self.instruments)
        first_stage = linalg.solve_toeplitz(gamma[:-1], gamma[1:])
        shifted = gamma[np.abs(lags[:, None] - lags + 1)]
        explained = first_stage @ gamma[1:]
        filling = (1 + self.theta**2) * explained + 2 * self.theta * first_stage @ shifted @ first_stage
        return float(np.sqrt(filling / self.n) / explained)

    @property
    def intercept_sd(self) -> float:
        """IV's intercept errs by ū less μ times the slope's error, and the two are uncorrelated in the limit."""
        return float(np.sqrt((1 + self.theta) ** 2 / self.n + (MEAN * self.iv_sd) ** 2))

    def ml_sd(self, own: float) -> float:
        """For the coefficient whose true value is `own`."""
        return float(np.sqrt((1 - own**2) / self.n)) * (1 + self.phi * self.theta) / abs(self.phi + self.theta)


class Sample(NamedTuple):
    y: Array
    shocks: Array


def draw(streams: Streams, s: Settings) -> Sample:
    innovations = shocks(streams, s.n)
    return Sample(stationary_series(streams, s.process, innovations).y, innovations)


def fits(y: Array, s: Settings) -> dict[str, ARMAFit]:
    return {"ols": ar_ols(y, 1), "iv": arma_iv(y, (1, 1), instruments=s.instruments), "ml": arma(y, (1, 1))}


def analyse(sample: Sample, s: Settings) -> Outcome:
    results = fits(sample.y, s)
    estimates = {(name, "phi"): coefficient(fit, 0) for name, fit in results.items()}
    error, x = sample.shocks[:, 2:] + s.theta * sample.shocks[:, 1:-1], sample.y - MEAN
    extras = {"lag1": (error * x[:, 1:-1]).mean(axis=1), "lag2": (error * x[:, :-2]).mean(axis=1)}
    extras["intercept"] = results["iv"].params[..., -1].copy()
    return Outcome({**estimates, ("ml", "theta"): coefficient(results["ml"], 1)}, extras=extras)


def theory(s: Settings) -> dict[Key, Prediction]:
    identified = abs(s.phi + s.theta) > 1e-9

    def ml(truth: float) -> Prediction:
        law = Bell(truth, s.ml_sd(truth)) if identified else None
        return Prediction(truth if identified else None, approximate=law, may_fail=True)

    iv_law = Bell(s.phi, s.iv_sd) if identified else None
    return {
        ("ols", "phi"): Prediction(s.ols_limit),
        ("iv", "phi"): Prediction(s.phi if identified else None, approximate=iv_law, moments=s.instruments > 2),
        ("ml", "phi"): ml(s.phi),
        ("ml", "theta"): ml(s.theta),
    }
