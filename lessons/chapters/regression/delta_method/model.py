"""The peak of a fitted parabola, θ = −β₁/(2β₂): a ratio of two coefficients."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from estimators import OLSFit, columns, delta_method, f_test, ols
from estimators.core.arrays import Array
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, coefficient, number, sample_size
from lessons.montecarlo.laws import Bell, NormalMixture, normal_nodes
from lessons.montecarlo.outcome import Key


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(50)
    curvature: float = number(0.3, 0.02, 1, 0.02)
    peak: float = number(1, -2, 2, 0.1)
    sigma: float = number(1, 0.2, 2, 0.1)

    @property
    def x(self) -> Array:
        """Symmetric about zero, which makes b₁ and b₂ independent."""
        return np.linspace(-2, 2, self.n)

    @property
    def coefficients(self) -> Array:
        return np.array([1, 2 * self.curvature * self.peak, -self.curvature])

    @property
    def sd_b1(self) -> float:
        return self.sigma / float(np.sqrt(self.n * self.x.var()))

    @property
    def sd_b2(self) -> float:
        return self.sigma / float(np.sqrt(self.n * (self.x**2).var()))

    @property
    def separation(self) -> float:
        """How many SDs the denominator lies from zero."""
        return self.curvature / self.sd_b2

    @property
    def delta_sd(self) -> float:
        return float(np.hypot(self.sd_b1, 2 * self.peak * self.sd_b2)) / (2 * self.curvature)

    @property
    def exact_law(self) -> NormalMixture:
        nodes, weights = normal_nodes(self.separation)
        denominator = 2 * self.sd_b2 * nodes
        return NormalMixture(self.coefficients[1] / denominator, self.sd_b1 / np.abs(denominator), weights)


class Sample(NamedTuple):
    y: Array


def draw(streams: Streams, s: Settings) -> Sample:
    return Sample(columns(1, s.x, s.x**2) @ s.coefficients + s.sigma * streams.normal("e", s.n))


def fit(sample: Sample, s: Settings) -> OLSFit:
    return ols(sample.y, columns(1, s.x, s.x**2))


def peak_of(b: Array) -> Array:
    return -b[..., 1] / (2 * b[..., 2])


def analyse(sample: Sample, s: Settings) -> Outcome:
    parabola = fit(sample, s)
    fieller = f_test(parabola, [0, 1, 2 * s.peak])
    return Outcome({("ols", "theta"): coefficient(delta_method(parabola, peak_of))}, {"fieller": fieller})


def theory(s: Settings) -> dict[Key, Prediction]:
    return {("ols", "theta"): Prediction(s.peak, s.exact_law, Bell(s.peak, s.delta_sd), moments=False)}
