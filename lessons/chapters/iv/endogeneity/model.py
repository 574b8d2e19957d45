"""y depends on x and w, which are correlated, and the regression leaves w out."""

from dataclasses import dataclass
from typing import NamedTuple

from estimators import OLSFit, columns, ols
from estimators.core.arrays import Array
from lessons.chapters.shared.normal_theory import projection_slope
from lessons.chapters.shared.processes import correlated
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, coefficient, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

ALPHA, BETA = 1.0, 1.0


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(100)
    gamma: float = number(1, -2, 2, 0.1)
    rho: float = number(0.6, -0.9, 0.9, 0.05)
    mean_x: float = number(2, -3, 3, 0.25)

    @property
    def bias(self) -> float:
        """Cov(x, u)/Var(x), with u = γw + e and unit variances."""
        return self.gamma * self.rho

    @property
    def is_endogenous(self) -> bool:
        return self.bias != 0

    @property
    def intercept_bias(self) -> float:
        return -self.mean_x * self.bias

    @property
    def residual_variance(self) -> float:
        return 1 + self.gamma**2 * (1 - self.rho**2)


class Sample(NamedTuple):
    x: Array
    w: Array
    y: Array


def draw(streams: Streams, s: Settings) -> Sample:
    centred = streams.normal("x", s.n)
    x, w = s.mean_x + centred, correlated(centred, streams.normal("w", s.n), s.rho)
    return Sample(x, w, ALPHA + BETA * x + s.gamma * w + streams.normal("e", s.n))


def fits(sample: Sample) -> dict[str, OLSFit]:
    x, w, y = sample
    return {"ols": ols(y, columns(1, x)), "ols_long": ols(y, columns(1, x, w))}


def analyse(sample: Sample, s: Settings) -> Outcome:
    results = fits(sample)
    positions = {"beta": 1, "alpha": 0}
    return Outcome({(name, p): coefficient(fit, j) for p, j in positions.items() for name, fit in results.items()})


def theory(s: Settings) -> dict[Key, Prediction]:
    long = Bell(BETA, ((1 - s.rho**2) * (s.n - 2)) ** -0.5, s.n - 2)
    return {
        ("ols", "beta"): Prediction(BETA + s.bias, projection_slope(BETA + s.bias, s.residual_variance, 1, s.n)),
        ("ols_long", "beta"): Prediction(BETA, long),
        ("ols", "alpha"): Prediction(ALPHA + s.intercept_bias),
        ("ols_long", "alpha"): Prediction(ALPHA),
    }
