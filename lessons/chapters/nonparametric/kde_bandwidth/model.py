"""A Gaussian kernel estimate at one point: with your h, with Silverman's, and with three that shrink as n grows."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import special

from estimators import columns, density_cross_validation, kernel_density
from estimators.core.arrays import Array
from estimators.core.results import critical_value
from lessons.chapters.nonparametric.mixtures import GAUSSIAN_ROUGHNESS, SHAPES, HalfNormal, Mixture
from lessons.montecarlo import BaseSettings, Estimates, Outcome, Prediction, Streams, choice, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

# The criterion is computed on this many of a sample's observations, as it costs more than all the rest.
CRITERION_SIZE = 40
EDGE = -2.0
LAWS = {**SHAPES, "edge": HalfNormal((1.0,), (EDGE,), (1.6,))}
# The bandwidth that shrinks too fast holds nh at this value.
FIXED_NH = 5


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(100, low=20)
    h: float = number(0.3, 0.03, 1.2, 0.01)
    point: float = number(1, -2, 2, 0.1)
    shape: str = choice("bimodal", tuple(LAWS))

    @property
    def law(self) -> Mixture:
        return LAWS[self.shape]

    @property
    def density(self) -> float:
        return float(self.law.pdf(self.point))

    def bandwidth(self, estimator: str) -> float:
        best = self.law.global_bandwidth(self.n)
        return {
            "kernel": self.h,
            "optimal": best,
            "undersmoothed": best * self.n ** (1 / 5 - 1 / 3),
            "too_fast": FIXED_NH / self.n,
        }[estimator]

    def bias(self, estimator: str = "kernel") -> float:
        return float(self.law.pdf(self.point, self.bandwidth(estimator))) - self.density

    def variance(self, estimator: str = "kernel") -> float:
        return self.law.variance(self.point, self.bandwidth(estimator), self.n)

    def coverage(self, estimator: str) -> float:
        """Of the usual interval, if the estimate is normal with its exact bias and variance."""
        shift, z = self.bias(estimator) / np.sqrt(self.variance(estimator)), critical_value(np.inf)
        return float(special.ndtr(z - shift) - special.ndtr(-z - shift))

    @property
    def has_edge(self) -> bool:
        return self.shape == "edge"

    @property
    def leading_bias(self) -> float:
        return self.h**2 * self.law.curvature(self.point) / 2

    @property
    def leading_variance(self) -> float:
        return GAUSSIAN_ROUGHNESS * self.density / (self.n * self.h)

    @property
    def pointwise_bandwidth(self) -> float:
        """Infinite where f has no curvature."""
        bend = self.law.curvature(self.point) ** 2
        return (GAUSSIAN_ROUGHNESS * self.density / (bend * self.n)) ** 0.2 if bend else np.inf

    @property
    def best(self) -> float:
        return self.bandwidth("optimal")

    @property
    def mean_criterion(self) -> float:
        return self.law.mise(self.h, min(self.n, CRITERION_SIZE)) - self.law.overlap()


class Sample(NamedTuple):
    x: Array


def draw(streams: Streams, s: Settings) -> Sample:
    return Sample(s.law.draw(streams, s.n))


def analyse(sample: Sample, s: Settings) -> Outcome:
    x, estimates = columns(sample.x), {}
    for name in ("kernel", "silverman", "optimal", "undersmoothed", "too_fast"):
        fit = kernel_density(x, [s.point], bandwidth=name if name == "silverman" else s.bandwidth(name))
        estimates[name, "density"] = Estimates(fit.value[:, 0], fit.se[:, 0])
    return Outcome(estimates, extras={"criterion": density_cross_validation(x[:, :CRITERION_SIZE], s.h)})


def theory(s: Settings) -> dict[Key, Prediction]:
    def bell(name: str) -> Bell:
        return Bell(s.density + s.bias(name), np.sqrt(s.variance(name)))

    # At the edge half of the kernel covers no data, however small h is.
    limit = s.density / 2 if s.has_edge and s.point == EDGE else s.density
    return {
        ("kernel", "density"): Prediction(s.density + s.bias(), approximate=bell("kernel")),
        ("silverman", "density"): Prediction(limit),
        **{(name, "density"): Prediction(limit, approximate=bell(name)) for name in ("optimal", "undersmoothed")},
        ("too_fast", "density"): Prediction(None),
    }
