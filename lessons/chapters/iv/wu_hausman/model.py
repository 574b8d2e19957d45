"""Four ways to test whether x is exogenous. The other regressors are fixed and truly exogenous."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from estimators import IVFit, OLSFit, columns, hausman_contrast, iv, ols, wu_hausman
from lessons.chapters.iv.linear_iv import (
    BETA,
    Sample,
    concentration,
    coordinates,
    draw_sample,
    extra_variance,
    ols_limit,
)
from lessons.chapters.shared.normal_theory import chi2_critical, f_critical, f_exceeds
from lessons.chapters.shared.processes import orthonormal_design
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, coefficient, count, number, sample_size
from lessons.montecarlo.controls import require_rows
from lessons.montecarlo.observed import Columns
from lessons.montecarlo.outcome import Key


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(60)
    rho: float = number(0, -0.9, 0.9, 0.05)
    pi: float = number(0.5, 0.1, 1.5, 0.05)
    exogenous: int = count(1, 0, 6)
    hetero: float = number(0, 0, 1, 0.1)

    def check(self) -> None:
        require_rows(self.n, self.k + 2)

    @property
    def k(self) -> int:
        return 2 + self.exogenous

    @property
    def is_homoskedastic(self) -> bool:
        return self.hetero == 0

    @property
    def limiting_size(self) -> float:
        """Under H₀ the contrast weights u by z − πv, so heteroskedasticity in z inflates H by this ratio."""
        ratio = 1 + extra_variance(self.n, self.hetero) / (1 + self.pi**2)
        return float(special.chdtrc(1, chi2_critical(1) / ratio))

    @property
    def regression_power(self) -> float:
        return self._f_exceeds(f_critical(1, self.n - self.k - 1))

    def contrast_power(self, df: int) -> float:
        """With s² from OLS the contrast is H = (n − k) F/(F + n − k − 1), for the regression form's F."""
        room, critical = self.n - self.k, chi2_critical(df)
        return self._f_exceeds((room - 1) * critical / (room - critical)) if critical < room else 0.0

    def _f_exceeds(self, threshold: float) -> float:
        """Given x, F is noncentral, with a parameter set by the part of z that x leaves unexplained."""
        first, length, weights = coordinates(self, self.n - self.k + 1, step=0.5)
        shift = self.rho**2 / (1 - self.rho**2) * concentration(self) * (1 - first**2 / length)
        return float(f_exceeds(threshold, 1, self.n - self.k - 1, shift) @ weights)


def draw(streams: Streams, s: Settings) -> Sample:
    return draw_sample(streams, s, hetero=s.hetero)


def fits(sample: Sample, s: Settings) -> tuple[OLSFit, IVFit]:
    z, *others = orthonormal_design(s.n, 1 + s.exogenous).T
    exog = columns(np.ones(s.n), *others)
    instrumented = iv(sample.y, exog, columns(sample.x), columns(z))
    return ols(sample.y, instrumented.X), instrumented


def observed(sample: Sample, s: Settings) -> Columns:
    design = orthonormal_design(s.n, 1 + s.exogenous)
    return {"y": sample.y, "x": sample.x, "z": design[:, 0], "W": design[:, 1:]}


def analyse(sample: Sample, s: Settings) -> Outcome:
    plain, instrumented = fits(sample, s)
    contrast = hausman_contrast(instrumented, "ols")
    tests = {
        "regression": wu_hausman(instrumented),
        "s2_ols": contrast,
        "s2_iv": hausman_contrast(instrumented, "iv"),
        "wrong_df": replace(contrast, df=(s.k,)),
    }
    estimates = {("ols", "beta"): coefficient(plain), ("iv", "beta"): coefficient(instrumented)}
    return Outcome(estimates, tests, {"s2_ols": plain.sigma2})


def theory(s: Settings) -> dict[Key, Prediction]:
    return {("ols", "beta"): Prediction(ols_limit(s)), ("iv", "beta"): Prediction(BETA, moments=False)}
