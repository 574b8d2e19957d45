"""y = α + βx + u with normal errors, where everything about OLS is known exactly."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from estimators import columns, ols
from estimators.core.arrays import Array
from lessons.chapters.shared.normal_theory import projection_slope
from lessons.chapters.shared.processes import normal_scores, standardised
from lessons.montecarlo import (
    BaseSettings,
    Estimates,
    Outcome,
    Prediction,
    Streams,
    choice,
    coefficient,
    number,
    sample_size,
)
from lessons.montecarlo.laws import Bell, ScaledChiSquare
from lessons.montecarlo.outcome import Key

ALPHA = 1.0


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(15, low=8)
    beta: float = number(1, -2, 2, 0.1)
    sigma: float = number(1, 0.2, 2, 0.1)
    sd_x: float = number(1, 0.3, 2, 0.1)
    regressors: str = choice("fixed", ("fixed", "random"))

    @property
    def fixed(self) -> bool:
        return self.regressors == "fixed"

    @property
    def slope_variance(self) -> float:
        """σ² E[1/Σ(x − x̄)²]. For random normal x that sum is sd_x² χ²(n − 1), and E[1/χ²(m)] = 1/(m − 2)."""
        return (self.sigma / self.sd_x) ** 2 / (self.n if self.fixed else self.n - 3)

    @property
    def slope_sd(self) -> float:
        return float(np.sqrt(self.slope_variance))


class Sample(NamedTuple):
    x: Array
    y: Array


def draw(streams: Streams, s: Settings) -> Sample:
    shape = streams.shared(standardised(normal_scores(s.n))) if s.fixed else streams.normal("x", s.n)
    x = s.sd_x * shape
    return Sample(x, ALPHA + s.beta * x + s.sigma * streams.normal("e", s.n))


def analyse(sample: Sample, s: Settings) -> Outcome:
    fit = ols(sample.y, columns(1, sample.x))
    return Outcome(
        {
            ("ols", "beta"): coefficient(fit),
            ("ols", "sigma2"): Estimates(fit.sigma2),
            ("ml", "sigma2"): Estimates(fit.sigma2_ml),
        },
        extras={"last_residual": fit.resid[..., -1]},
    )


def truth(s: Settings) -> dict[str, float]:
    return {"beta": s.beta, "sigma2": s.sigma**2}


def theory(s: Settings) -> dict[Key, Prediction]:
    sigma2 = s.sigma**2
    slope = Bell(s.beta, s.slope_sd) if s.fixed else projection_slope(s.beta, sigma2, s.sd_x**2, s.n)
    return {
        ("ols", "beta"): Prediction(s.beta, slope),
        ("ols", "sigma2"): Prediction(sigma2, ScaledChiSquare(s.n - 2, sigma2 / (s.n - 2))),
        ("ml", "sigma2"): Prediction(sigma2, ScaledChiSquare(s.n - 2, sigma2 / s.n)),
    }
