"""A sample of n from those whose y passes a threshold, beside one of n from those whose x does."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import scipy
from scipy import special

from estimators import Estimate, columns, ols, truncated
from estimators.core.arrays import Array
from lessons.chapters.shared.population import inverse_information, normal_points, normal_points_above
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, coefficient, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(150, low=20)
    lost: float = number(0.4, 0.05, 0.8, 0.05)
    beta: float = number(1, 0, 2, 0.1)
    sigma: float = number(1, 0.3, 2, 0.1)

    @property
    def sd_y(self) -> float:
        return float(np.hypot(self.beta, self.sigma))

    @property
    def standard_cut(self) -> float:
        return float(special.ndtri(self.lost))

    @property
    def cut(self) -> float:
        return self.sd_y * self.standard_cut

    @property
    def hazard(self) -> float:
        return float(scipy.stats.norm.pdf(self.standard_cut)) / (1 - self.lost)

    @property
    def kept_variance(self) -> float:
        """As a share of the whole population's."""
        return 1 - self.hazard * (self.hazard - self.standard_cut)

    def limit(self, estimator: str) -> float:
        if estimator != "ols":
            return self.beta
        r2 = (self.beta / self.sd_y) ** 2
        return self.beta * self.kept_variance / (1 - r2 * (1 - self.kept_variance))

    @property
    def ml_sd(self) -> float:
        """Given y, x is normal whatever the threshold, so the population is built from y up."""
        (z, z_weights), (v, v_weights) = normal_points_above(self.standard_cut), normal_points(16)
        y = self.sd_y * z[:, None]
        x = (self.beta * z[:, None] + self.sigma * v) / self.sd_y

        def log_density(theta: Array) -> Array:
            mean, sd = theta[0] + theta[1] * x, theta[2]
            return -(((y - mean) / sd) ** 2) / 2 - np.log(sd) - special.log_ndtr((mean - self.cut) / sd)

        weights = np.outer(z_weights, v_weights) / (1 - self.lost)
        return float(np.sqrt(inverse_information(log_density, weights, [0, self.beta, self.sigma])[1, 1] / self.n))


class Sample(NamedTuple):
    """(x, y) are truncated on y, and (x2, y2) on x."""

    x: Array
    y: Array
    x2: Array
    y2: Array


def between_quantiles(streams: Streams, s: Settings, n: int, low: float, high: float) -> Sample:
    rank = streams.draw("rank", n, lambda rng, shape: rng.random(shape))
    z, other = special.ndtri(low + (high - low) * rank), streams.normal("e", n)
    return Sample((s.beta * z + s.sigma * other) / s.sd_y, s.sd_y * z, z, s.beta * z + s.sigma * other)


def draw(streams: Streams, s: Settings) -> Sample:
    return between_quantiles(streams, s, s.n, s.lost, 1)


def fits(sample: Sample, s: Settings) -> dict[str, Estimate]:
    X = columns(1, sample.x)
    return {
        "ols": ols(sample.y, X),
        "ml": truncated(sample.y, X, lower=s.cut),
        "ols_on_x": ols(sample.y2, columns(1, sample.x2)),
    }


def analyse(sample: Sample, s: Settings) -> Outcome:
    estimates = {(name, "beta"): coefficient(fit, 1) for name, fit in fits(sample, s).items()}
    return Outcome(estimates, extras={"mean": sample.y.mean(axis=-1), "variance": sample.y.var(axis=-1, ddof=1)})


def theory(s: Settings) -> dict[Key, Prediction]:
    return {
        ("ols", "beta"): Prediction(s.limit("ols")),
        ("ml", "beta"): Prediction(s.beta, approximate=Bell(s.beta, s.ml_sd), moments=False, may_fail=True),
        ("ols_on_x", "beta"): Prediction(s.beta, approximate=Bell(s.beta, s.sigma / np.sqrt(s.n * s.kept_variance))),
    }
