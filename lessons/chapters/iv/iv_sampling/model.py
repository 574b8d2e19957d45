"""Simple IV with one instrument, which may leak into the error."""

from dataclasses import dataclass

from estimators import IVFit, OLSFit, columns, iv, ols
from lessons.chapters.iv.linear_iv import (
    BETA,
    Sample,
    draw_sample,
    extra_variance,
    iv_data,
    ols_law,
    ols_limit,
    tsls_law,
)
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, coefficient, number, sample_size
from lessons.montecarlo.laws import Bell, NormalMixture
from lessons.montecarlo.outcome import Key


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(50)
    rho: float = number(0.7, -0.9, 0.9, 0.05)
    pi: float = number(0.5, 0.1, 2, 0.05)
    leak: float = number(0, -0.3, 0.3, 0.01)
    hetero: float = number(0, 0, 1, 0.1)

    @property
    def is_valid(self) -> bool:
        return self.leak == 0

    @property
    def variance_ratio(self) -> float:
        """The mean of z²Var(u), which the classical standard error takes to be one."""
        return 1 + (1 - self.rho**2) * extra_variance(self.n, self.hetero)

    @property
    def iv_law(self) -> NormalMixture:
        return tsls_law(self, 1, leak=self.leak, extra=extra_variance(self.n, self.hetero))

    @property
    def iv_limit(self) -> float:
        return BETA + self.leak / self.pi

    @property
    def ols_limit(self) -> float:
        return ols_limit(self, leak=self.leak)

    @property
    def iv_sd(self) -> float:
        """About its limit, IV's error term is u − (leak/π)x."""
        drift = self.leak / self.pi
        return float(((self.variance_ratio - 2 * drift * self.rho + drift**2) / self.n) ** 0.5 / self.pi)

    @property
    def correlation(self) -> float:
        return float(self.pi / (1 + self.pi**2) ** 0.5)


def draw(streams: Streams, s: Settings) -> Sample:
    return draw_sample(streams, s, leak=s.leak, hetero=s.hetero)


def fits(sample: Sample) -> dict[str, OLSFit | IVFit]:
    return {"ols": ols(sample.y, columns(1, sample.x)), "iv": iv(*iv_data(sample, 1))}


def analyse(sample: Sample, s: Settings) -> Outcome:
    results = fits(sample)
    results["iv_robust"] = results["iv"].with_cov("hc1")
    estimates = {(name, "beta"): coefficient(fit) for name, fit in results.items()}
    return Outcome(estimates, extras={"s2": results["iv"].sigma2})


def theory(s: Settings) -> dict[Key, Prediction]:
    instrumented = Prediction(s.iv_limit, s.iv_law, Bell(s.iv_limit, s.iv_sd), moments=False)
    return {
        ("ols", "beta"): Prediction(s.ols_limit, None if s.hetero else ols_law(s, leak=s.leak)),
        ("iv", "beta"): instrumented,
        ("iv_robust", "beta"): instrumented,
    }
