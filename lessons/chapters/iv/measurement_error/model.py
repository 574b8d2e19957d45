"""A regressor seen twice, each time with an error of its own."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from estimators import Estimate, columns, iv, ols
from estimators.core.arrays import Array
from lessons.chapters.shared.normal_theory import projection_slope
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, coefficient, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

ALPHA, VAR_E = 1.0, 0.25


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(100)
    beta: float = number(1, -3, 3, 0.1)
    var_x: float = number(1, 0.2, 5, 0.1)
    var_v: float = number(0.5, 0, 5, 0.1)
    var_w: float = number(0, 0, 5, 0.1)

    @property
    def reliability(self) -> float:
        return self.var_x / (self.var_x + self.var_v)

    @property
    def is_noisy(self) -> bool:
        return self.var_v > 0

    @property
    def outcome_noise(self) -> float:
        return VAR_E + self.var_w

    @property
    def iv_sd(self) -> float:
        error_variance = self.outcome_noise + self.beta**2 * self.var_v
        return float(np.sqrt(error_variance * (self.var_x + self.var_v) / self.n)) / self.var_x


class Sample(NamedTuple):
    true_x: Array
    x: Array
    second: Array
    y: Array


def draw(streams: Streams, s: Settings) -> Sample:
    true_x = np.sqrt(s.var_x) * streams.normal("x", s.n)
    x, second = (true_x + np.sqrt(s.var_v) * streams.normal(name, s.n) for name in ("v", "v2"))
    # The equation's error and the error in measuring y are independent normals, so one draw serves both.
    return Sample(true_x, x, second, ALPHA + s.beta * true_x + np.sqrt(s.outcome_noise) * streams.normal("e", s.n))


def fits(sample: Sample) -> dict[str, Estimate]:
    X = columns(1, sample.x)
    return {
        "ols": ols(sample.y, X),
        "iv": iv(sample.y, X[..., :1], X[..., 1:], columns(sample.second)),
        "ols_true": ols(sample.y, columns(1, sample.true_x)),
    }


def analyse(sample: Sample, s: Settings) -> Outcome:
    return Outcome({(name, "beta"): coefficient(fit) for name, fit in fits(sample).items()})


def theory(s: Settings) -> dict[Key, Prediction]:
    attenuated = s.beta * s.reliability
    left_over = s.outcome_noise + s.beta**2 * s.reliability * s.var_v
    return {
        ("ols", "beta"): Prediction(attenuated, projection_slope(attenuated, left_over, s.var_x + s.var_v, s.n)),
        ("iv", "beta"): Prediction(s.beta, approximate=Bell(s.beta, s.iv_sd), moments=s.var_v == 0),
        ("ols_true", "beta"): Prediction(s.beta, projection_slope(s.beta, s.outcome_noise, s.var_x, s.n)),
    }
