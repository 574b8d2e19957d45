"""Consumption follows permanent income, an AR(1) of variance 1, and measured income adds white noise."""

from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np
from scipy import linalg

from estimators import Estimate, columns, known_ratio, ols, regression_bounds, tsls
from estimators.core.arrays import Array
from estimators.core.lazy import cached_property
from lessons.chapters.shared.path_lesson import PathSettings, predictions
from lessons.chapters.shared.path_theory import UNIDENTIFIED, Limit, Limits
from lessons.chapters.shared.path_world import World, out_of, variances
from lessons.chapters.shared.processes import recursion, stationary_ar1
from lessons.montecarlo import Outcome, Prediction, Streams, coefficient, number
from lessons.montecarlo.outcome import Key

BETA = 0.9
SLOPE = ("x*", "y")
# Periods before the sample, for the distributed lag to forget its start.
HISTORY = 100
KEYS = [(name, "beta") for name in ("direct", "reverse", "known_ratio", "assumed", "lag", "iv")]


class Sample(NamedTuple):
    permanent: Array
    y: Array
    x: Array
    lagged: Array
    smoothed: Array


@dataclass(frozen=True)
class Settings(PathSettings):
    PARAMETERS: ClassVar = {"beta": SLOPE}

    var_delta: float = number(0.5, 0.05, 2, 0.05)
    var_u: float = number(0.2, 0.05, 1, 0.05)
    assumed: float = number(2, 0.1, 5, 0.1)
    persistence: float = number(0.8, 0, 0.95, 0.05)
    memory: float = number(0.5, 0, 0.9, 0.05)

    @cached_property
    def world(self) -> World:
        return World(["x*"], out_of("x*", y=BETA, x=1) | variances(y=self.var_u, x=self.var_delta))

    @property
    def ratio(self) -> float:
        return self.var_u / self.var_delta

    def limits(self, estimator: str) -> Limits:
        noise, phi, w = self.var_u + BETA**2 * self.var_delta, self.persistence, self.memory
        moments = self.world.covariance(["y", "x"])
        # The line's normal is the direction of least variance, relative to the errors' assumed variances.
        normal = linalg.eigh(moments, np.diag([self.assumed, 1]))[1][:, 0]
        lag_variance = (1 - w) / (1 + w) * ((1 + w * phi) / (1 - w * phi) + self.var_delta)
        limits = {
            "direct": Limit(BETA / (1 + self.var_delta)),
            "reverse": Limit(BETA + self.var_u / BETA),
            "known_ratio": Limit(BETA, np.sqrt(noise + self.var_u * self.var_delta)),
            "assumed": Limit(-normal[1] / normal[0]),
            "lag": Limit(BETA * (1 - w) / (1 - w * phi) / lag_variance),
            "iv": Limit(BETA, np.sqrt(noise * (1 + self.var_delta)) / phi) if phi else UNIDENTIFIED,
        }
        return {SLOPE: limits[estimator]}


def draw(streams: Streams, s: Settings) -> Sample:
    permanent = stationary_ar1(streams.normal("permanent", HISTORY + s.n), s.persistence)
    x = permanent + np.sqrt(s.var_delta) * streams.normal("transitory", HISTORY + s.n)
    y = BETA * permanent[:, HISTORY:] + np.sqrt(s.var_u) * streams.normal("u", s.n)
    smoothed = recursion((1 - s.memory) * x, s.memory)
    return Sample(permanent[:, HISTORY:], y, x[:, HISTORY:], x[:, HISTORY - 1 : -1], smoothed[:, HISTORY:])


def with_ratio(sample: Sample, ratio: float | Array) -> Estimate:
    return known_ratio(sample.y, np.ones((sample.y.shape[-1], 1)), sample.x[..., None], ratio)


def analyse(sample: Sample, s: Settings) -> Outcome:
    one, x = np.ones((s.n, 1)), sample.x[..., None]
    bounds = regression_bounds(sample.y, one, x)
    slopes = (
        coefficient(bounds, 1),
        coefficient(bounds, 3),
        coefficient(with_ratio(sample, s.ratio), 1),
        coefficient(with_ratio(sample, s.assumed), 1),
        coefficient(ols(sample.y, columns(1, sample.smoothed))),
        coefficient(tsls(sample.y, one, x, sample.lagged[..., None])),
    )
    return Outcome(dict(zip(KEYS, slopes, strict=True)))


def theory(s: Settings) -> dict[Key, Prediction]:
    return predictions(s, KEYS, with_moments=["direct", "lag"])
