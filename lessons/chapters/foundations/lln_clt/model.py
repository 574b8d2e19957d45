"""The sample mean under light and heavy tails, and with a shock that every observation shares."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from estimators.core.arrays import Array
from lessons.chapters.foundations.lln_clt.laws import Gaussian, MeanLaw, SkewedMean, Stable
from lessons.chapters.shared.processes import ERRORS
from lessons.montecarlo import BaseSettings, Estimates, Outcome, Prediction, Streams, choice, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

MU, FIRST, SHIFT, INDEX = 2.0, 5, 10.0, 1.5


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(50, low=FIRST)
    errors: str = choice("skewed", ("normal", "skewed", "heavy", "cauchy"))
    rho: float = number(0, 0, 0.5, 0.05)
    epsilon: float = number(0.25, 0.1, 1, 0.05)

    @property
    def has_variance(self) -> bool:
        return self.errors in ("normal", "skewed")

    @property
    def regime(self) -> str:
        """Which of the two theorems apply."""
        return "dependent" if self.rho > 0 else "regular" if self.has_variance else self.errors

    def variance(self, count: int) -> float:
        """Of the mean of `count` observations, if the errors have a variance."""
        return self.rho + (1 - self.rho) / count

    def law(self, count: int, centre: float = 0.0) -> MeanLaw | None:
        """The exact distribution of `centre` plus the mean of `count` errors, where it is known."""
        if self.errors == "normal":
            return Gaussian(centre, self.variance(count) ** 0.5)
        if self.rho > 0:
            return None
        if self.errors == "skewed":
            return SkewedMean(centre, count)
        index = INDEX if self.errors == "heavy" else 1.0
        return Stable(centre, count ** (1 / index - 1), index)

    @property
    def is_exact(self) -> bool:
        return self.law(self.n) is not None

    def beyond(self, distance: float) -> float:
        """P(|ȳ − μ| > distance)."""
        law = self.law(self.n)
        return np.nan if law is None else law.beyond(distance)


class Sample(NamedTuple):
    y: Array


def stable_draws(streams: Streams, n: int) -> Array:
    """The method of Chambers, Mallows and Stuck."""
    angle = np.pi * (streams.draw("angle", n, np.random.Generator.random) - 0.5)
    radius = streams.draw("radius", n, np.random.Generator.standard_exponential)
    stretch = (np.cos((1 - INDEX) * angle) / radius) ** (1 / INDEX - 1)
    return np.asarray(np.sin(INDEX * angle) / np.cos(angle) ** (1 / INDEX) * stretch)


def draw(streams: Streams, s: Settings) -> Sample:
    own = stable_draws(streams, s.n) if s.errors == "heavy" else streams.draw("e", s.n, ERRORS[s.errors].sampler)
    return Sample(MU + np.sqrt(1 - s.rho) * own + np.sqrt(s.rho) * streams.normal("common", 1))


def analyse(sample: Sample, s: Settings) -> Outcome:
    def average(y: Array, shift: float = 0.0) -> Estimates:
        count = y.shape[-1]
        return Estimates(y.mean(axis=-1) + shift, y.std(axis=-1, ddof=1) / np.sqrt(count))

    return Outcome(
        {
            ("ybar", "mu"): average(sample.y),
            ("shifted", "mu"): average(sample.y, SHIFT / s.n),
            ("first", "mu"): average(sample.y[..., :FIRST]),
        }
    )


def theory(s: Settings) -> dict[Key, Prediction]:
    limit = MU if s.regime in ("regular", "heavy") else None

    def whole_sample(centre: float) -> Prediction:
        normal = Bell(centre, s.n**-0.5) if s.regime == "regular" and s.errors != "normal" else None
        return Prediction(limit, s.law(s.n, centre), normal, moments=s.has_variance)

    return {
        ("ybar", "mu"): whole_sample(MU),
        ("shifted", "mu"): whole_sample(MU + SHIFT / s.n),
        ("first", "mu"): Prediction(None, s.law(FIRST, MU), moments=s.has_variance),
    }
