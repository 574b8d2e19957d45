"""Two estimators of a mean wage, one unbiased and one shrunk towards a guess, and a t test."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import scipy

from estimators import HypothesisTest
from estimators.core.arrays import Array
from lessons.chapters.shared.normal_theory import f_critical, f_exceeds
from lessons.montecarlo import BaseSettings, Estimates, Outcome, Prediction, Streams, number, sample_size
from lessons.montecarlo.laws import Bell, NormalMixture
from lessons.montecarlo.outcome import Key

GUESS, NULL = 18.0, 20.0


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(25)
    mu: float = number(20, 16, 24, 0.25)
    sigma: float = number(5, 1, 8, 0.5)
    weight: float = number(0.5, 0, 0.9, 0.05)
    gap: float = number(0, 0, 16, 1)

    @property
    def variance(self) -> float:
        """Of one wage: the variance within the regions plus that between them."""
        return self.sigma**2 + self.gap**2 / 4

    @property
    def mean_sd(self) -> float:
        return float(np.sqrt(self.variance / self.n))

    @property
    def shrunk_bias(self) -> float:
        return self.weight * (GUESS - self.mu)

    @property
    def shrunk_rmse(self) -> float:
        return float(np.hypot(self.shrunk_bias, (1 - self.weight) * self.mean_sd))

    @property
    def null_is_true(self) -> bool:
        return self.mu == NULL

    @property
    def power(self) -> float:
        """Exact for normal wages, where t² is a noncentral F."""
        shift = (self.mu - NULL) / self.mean_sd
        return float(f_exceeds(f_critical(1, self.n - 1), 1, self.n - 1, shift**2))


class Sample(NamedTuple):
    y: Array
    city: Array


def draw(streams: Streams, s: Settings) -> Sample:
    city = (streams.normal("city", s.n) > 0).astype(float)
    return Sample(s.mu + s.gap * (city - 0.5) + s.sigma * streams.normal("e", s.n), city)


def analyse(sample: Sample, s: Settings) -> Outcome:
    ybar = sample.y.mean(axis=-1)
    se = sample.y.std(axis=-1, ddof=1) / np.sqrt(s.n)
    kept, df = 1 - s.weight, s.n - 1
    return Outcome(
        {
            ("ybar", "mu"): Estimates(ybar, se, df),
            ("shrunk", "mu"): Estimates(kept * ybar + s.weight * GUESS, kept * se, df),
        },
        {"t_test": HypothesisTest("t_test", (ybar - NULL) / se, "t", (df,))},
    )


def _prediction(s: Settings, weight: float) -> Prediction:
    kept = 1 - weight
    centre = kept * s.mu + weight * GUESS
    normal = Bell(centre, kept * s.mean_sd)
    if s.gap == 0:
        return Prediction(centre, normal)
    # Given the number of city workers, which is binomial, the mean is normal.
    counts = np.arange(s.n + 1)
    means = centre + kept * s.gap * (counts / s.n - 0.5)
    sds = np.full(s.n + 1, kept * s.sigma / np.sqrt(s.n))
    return Prediction(centre, NormalMixture(means, sds, scipy.stats.binom.pmf(counts, s.n, 0.5)), normal)


def theory(s: Settings) -> dict[Key, Prediction]:
    return {("ybar", "mu"): _prediction(s, 0), ("shrunk", "mu"): _prediction(s, s.weight)}
