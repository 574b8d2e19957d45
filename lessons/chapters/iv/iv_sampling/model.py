"""Simple IV with one instrument, which may leak into the error."""

from dataclasses import dataclass

from estimators import Estimate, columns, iv, ols
from lessons.chapters.iv.linear_iv import BETA, Sample, draw_sample, iv_data, ols_law, ols_limit, tsls_law
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, coefficient, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(50)
    rho: float = number(0.7, -0.9, 0.9, 0.05)
    pi: float = number(0.5, 0.1, 2, 0.05)
    leak: float = number(0, -0.3, 0.3, 0.01)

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
        return float(((1 - 2 * drift * self.rho + drift**2) / self.n) ** 0.5 / self.pi)

    @property
    def correlation(self) -> float:
        return float(self.pi / (1 + self.pi**2) ** 0.5)


def draw(streams: Streams, s: Settings) -> Sample:
    return draw_sample(streams, s, leak=s.leak)


def fits(sample: Sample) -> dict[str, Estimate]:
    return {"ols": ols(sample.y, columns(1, sample.x)), "iv": iv(*iv_data(sample, 1))}


def analyse(sample: Sample, s: Settings) -> Outcome:
    return Outcome({(name, "beta"): coefficient(fit) for name, fit in fits(sample).items()})


def theory(s: Settings) -> dict[Key, Prediction]:
    return {
        ("ols", "beta"): Prediction(s.ols_limit, ols_law(s, leak=s.leak)),
        ("iv", "beta"): Prediction(s.iv_limit, tsls_law(s, 1, leak=s.leak), Bell(s.iv_limit, s.iv_sd), moments=False),
    }
