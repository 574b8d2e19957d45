"""x and y both follow a wave in z, which is uniform on [−2, 2]. A control for z alone cannot see that wave."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from estimators import RobinsonFit, columns, ols, robinson
from estimators.core.arrays import Array
from lessons.chapters.shared.normal_theory import projection_slope
from lessons.montecarlo import BaseSettings, Estimates, Outcome, Prediction, Streams, coefficient, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

BETA, TRIM = 1.0, 0.02


def wave(z: Array) -> Array:
    """Mean 0 and variance 1, and uncorrelated with z."""
    return np.sqrt(2) * np.cos(np.pi * z / 2)


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(100, low=20, high=3000)
    bend: float = number(1.5, 0, 3, 0.1)
    link: float = number(1, -2, 2, 0.1)
    smoothing: float = number(1, 0.3, 5, 0.1)

    @property
    def h(self) -> float:
        return 0.7 * self.smoothing * self.n ** (-1 / 4)

    @property
    def curve_bandwidth(self) -> float:
        return 0.6 * self.n ** (-1 / 5)

    @property
    def peak(self) -> float:
        return self.bend * float(wave(np.zeros(1))[0])

    @property
    def ols_limit(self) -> float:
        return BETA + self.bend * self.link / (1 + self.link**2)

    @property
    def missed_wave(self) -> tuple[Array, Array]:
        """Over the z that trimming keeps: the wave, less its kernel regression in an endless sample."""
        z = np.linspace(-2, 2, 201)[:-1] + 0.01
        weights, kept = np.exp(-np.minimum(((z[:, None] - z) / self.h) ** 2, 100) / 2), np.abs(z) < 2 * (1 - TRIM)
        return z[kept], (wave(z) - weights @ wave(z) / weights.sum(axis=1))[kept]

    @property
    def smoothed_limit(self) -> float:
        """Robinson's, were h held where it is: what the kernel misses stays in both x and y."""
        missed = float(np.mean(self.missed_wave[1] ** 2))
        return BETA + self.bend * self.link * missed / (1 + self.link**2 * missed)

    @property
    def sd(self) -> float:
        return float(1 / np.sqrt(self.n * (1 - TRIM)))

    @property
    def curve_bias(self) -> float:
        return self.peak * float(np.expm1(-((np.pi * self.curve_bandwidth / 2) ** 2) / 2))


class Sample(NamedTuple):
    x: Array
    z: Array
    y: Array


def draw(streams: Streams, s: Settings) -> Sample:
    z = streams.draw("z", s.n, lambda rng, shape: rng.uniform(-2, 2, shape))
    x = s.link * wave(z) + streams.normal("v", s.n)
    return Sample(x, z, BETA * x + s.bend * wave(z) + streams.normal("e", s.n))


def robinson_fit(sample: Sample, s: Settings) -> RobinsonFit:
    return robinson(sample.y, columns(sample.x), columns(sample.z), bandwidth=s.h, trim=TRIM)


def analyse(sample: Sample, s: Settings) -> Outcome:
    x, z, y = sample
    fit = robinson_fit(sample, s)
    return Outcome(
        {
            ("ols", "beta"): coefficient(ols(y, columns(1, z, x))),
            ("robinson", "beta"): coefficient(fit),
            ("oracle", "beta"): coefficient(ols(y, columns(1, wave(z), x))),
            ("local_linear", "peak"): Estimates(fit.curve([0], bandwidth=s.curve_bandwidth).value[:, 0]),
        }
    )


def theory(s: Settings) -> dict[Key, Prediction]:
    return {
        ("ols", "beta"): Prediction(s.ols_limit),
        ("robinson", "beta"): Prediction(BETA, approximate=Bell(BETA, s.sd)),
        # The wave's own coefficient costs one degree of freedom.
        ("oracle", "beta"): Prediction(BETA, projection_slope(BETA, 1, 1, s.n - 1)),
        ("local_linear", "peak"): Prediction(s.peak, may_fail=True),
    }
