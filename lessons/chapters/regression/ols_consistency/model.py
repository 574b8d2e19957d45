"""OLS as a weighted sum of errors that are far from normal."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from estimators import columns, ols
from estimators.core.arrays import Array
from lessons.chapters.shared.processes import ERRORS
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Simulation, Streams, choice, coefficient, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

ALPHA, BETA = 1.0, 1.0
GOLDEN_RATIO = (np.sqrt(5) - 1) / 2


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(20)
    errors: str = choice("skewed", ("normal", "skewed", "t3", "cauchy"))

    @property
    def x(self) -> Array:
        """A fixed sequence that fills the unit exponential evenly. A symmetric x would hide the errors' skew."""
        return -np.log(np.arange(1, self.n + 1) * GOLDEN_RATIO % 1)

    @property
    def has_variance(self) -> bool:
        return self.errors != "cauchy"

    @property
    def weights(self) -> Array:
        centred = self.x - self.x.mean()
        return centred / (centred @ centred)

    @property
    def cauchy_scale(self) -> float:
        """A weighted sum of Cauchy errors is Cauchy, with scale Σ|w|."""
        return float(np.abs(self.weights).sum())


class Sample(NamedTuple):
    y: Array


def draw(streams: Streams, s: Settings) -> Sample:
    return Sample(ALPHA + BETA * s.x + streams.draw("e", s.n, ERRORS[s.errors].sampler))


def analyse(sample: Sample, s: Settings) -> Outcome:
    fit = ols(sample.y, columns(1, s.x))
    return Outcome({("ols", "beta"): coefficient(fit)}, extras={"s2": fit.sigma2})


def theory(s: Settings) -> dict[Key, Prediction]:
    if s.errors == "cauchy":
        return {("ols", "beta"): Prediction(None, Bell(BETA, s.cauchy_scale, 1), moments=False)}
    return {("ols", "beta"): Prediction(BETA, approximate=Bell(BETA, s.n**-0.5))}


def magnified(run: Simulation[Settings]) -> Array:
    """√n (b − β), whose limit is N(0, 1) because σ² = Var(x) = 1."""
    return np.sqrt(run.settings.n) * run.error("ols", "beta")
