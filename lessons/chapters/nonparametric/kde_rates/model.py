"""The density of d independent standard normals at their centre, as a multiple of its true value."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from estimators import kernel_density
from estimators.core.arrays import Array
from lessons.chapters.shared.processes import normal_columns
from lessons.montecarlo import BaseSettings, Estimates, Outcome, Prediction, Streams, count, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

KERNELS = ("kernel", "frozen")


def moments(h: Array | float, n: Array | float, d: int) -> tuple[Array, Array]:
    """The exact mean and variance. The product kernel's moments are those of one dimension, to the power d."""
    mean = np.power(1 + h**2, -d / 2)
    return mean, (np.power(h**2 * (2 + h**2), -d / 2) - mean**2) / n


def best_bandwidth(n: Array | float, d: int) -> Array:
    """It balances a relative bias of −dh²/2 against a relative variance of (√2 h)⁻ᵈ/n."""
    return np.power(2 ** (d / 2) * d * n, -1 / (d + 4))


def best_error(n: Array | float, d: int) -> Array:
    mean, variance = moments(best_bandwidth(n, d), n, d)
    return np.sqrt((mean - 1) ** 2 + variance)


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(200, low=20)
    d: int = count(2, 1, 6)
    h: float = number(0.6, 0.2, 1, 0.05)

    def bandwidth(self, estimator: str) -> float:
        return self.h if estimator == "frozen" else float(best_bandwidth(self.n, self.d))

    def mean(self, estimator: str) -> float:
        return float(moments(self.bandwidth(estimator), self.n, self.d)[0])

    def variance(self, estimator: str) -> float:
        return float(moments(self.bandwidth(estimator), self.n, self.d)[1])

    def rmse(self, estimator: str) -> float:
        """Exact for the kernels, and asymptotic for the fitted normal."""
        if estimator == "ml":
            return float(np.sqrt(self.d / (2 * self.n)))
        return float(np.sqrt((self.mean(estimator) - 1) ** 2 + self.variance(estimator)))

    @property
    def best(self) -> float:
        return self.bandwidth("kernel")

    @property
    def rate(self) -> float:
        return -2 / (self.d + 4)


class Sample(NamedTuple):
    x: Array


def draw(streams: Streams, s: Settings) -> Sample:
    return Sample(normal_columns(streams, "x", s.n, s.d))


def analyse(sample: Sample, s: Settings) -> Outcome:
    scale, estimates = (2 * np.pi) ** (s.d / 2), {}
    for name in KERNELS:
        fit = kernel_density(sample.x, np.zeros((1, s.d)), bandwidth=s.bandwidth(name))
        estimates[name, "relative"] = Estimates(scale * fit.value[:, 0], scale * fit.se[:, 0])
    mean, sd = sample.x.mean(axis=1), sample.x.std(axis=1, ddof=1)
    estimates["ml", "relative"] = Estimates((np.exp(-((mean / sd) ** 2) / 2) / sd).prod(axis=-1))
    return Outcome(estimates)


def theory(s: Settings) -> dict[Key, Prediction]:
    return {
        ("kernel", "relative"): Prediction(1, approximate=Bell(s.mean("kernel"), np.sqrt(s.variance("kernel")))),
        ("frozen", "relative"): Prediction(
            s.mean("frozen"), approximate=Bell(s.mean("frozen"), np.sqrt(s.variance("frozen")))
        ),
        ("ml", "relative"): Prediction(1, approximate=Bell(1, s.rmse("ml"))),
    }
