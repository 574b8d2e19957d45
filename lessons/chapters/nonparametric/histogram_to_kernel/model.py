"""Three estimates of a density at one point. Each is the mean of n weights, so its moments are plain integrals."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from estimators import CurveEstimate, columns, histogram, kernel_density, naive_density
from estimators.core.arrays import Array
from estimators.nonparametric.kernels import KERNELS
from lessons.chapters.nonparametric.mixtures import SHAPES
from lessons.chapters.shared.population import interval_points
from lessons.montecarlo import BaseSettings, Estimates, Outcome, Prediction, Streams, choice, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

ESTIMATORS = ("histogram", "naive", "kernel")
DENSITY = SHAPES["bimodal"]


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(15, low=5)
    h: float = number(1, 0.1, 2.5, 0.05)
    origin: float = number(0, 0, 1, 0.05)
    point: float = number(0.1, -2, 2, 0.1)
    kernel: str = choice("gaussian", ("gaussian", "epanechnikov", "triangular"))

    @property
    def bandwidth(self) -> float:
        """The kernel's, at which a bump has the SD of a window of width h."""
        return self.h / float(np.sqrt(12 * KERNELS[self.kernel].second_moment))

    @property
    def density(self) -> float:
        return float(DENSITY.pdf(self.point))

    def moment(self, estimator: str, power: int = 1, at: ArrayLike | None = None) -> Array:
        """The mean of one observation's weight, or of its square."""
        centre = np.asarray(self.point if at is None else at)
        if estimator == "histogram":
            centre = self.h * (np.floor(np.round(centre / self.h - self.origin, 9)) + self.origin + 0.5)
        bump, width = (
            (KERNELS[self.kernel].bump, self.bandwidth) if estimator == "kernel" else (KERNELS["uniform"].bump, self.h)
        )
        u, weights = (part.ravel() for part in interval_points([-bump.reach, 0], [0, bump.reach]))
        return DENSITY.pdf(centre[..., None] + width * u) @ (weights * bump(u) ** power) / width ** (power - 1)

    def mean(self, estimator: str) -> float:
        return float(self.moment(estimator))

    def variance(self, estimator: str) -> float:
        return float(self.moment(estimator, 2) - self.moment(estimator) ** 2) / self.n


class Sample(NamedTuple):
    x: Array


def draw(streams: Streams, s: Settings) -> Sample:
    return Sample(DENSITY.draw(streams, s.n))


def fits(sample: Sample, s: Settings, at: ArrayLike) -> dict[str, CurveEstimate]:
    x = columns(sample.x)
    return {
        "histogram": histogram(x, at, width=s.h, origin=s.origin * s.h),
        "naive": naive_density(x, at, width=s.h),
        "kernel": kernel_density(x, at, bandwidth=s.bandwidth, kernel=s.kernel),
    }


def analyse(sample: Sample, s: Settings) -> Outcome:
    results = fits(sample, s, [s.point])
    return Outcome({(name, "density"): Estimates(fit.value[:, 0], fit.se[:, 0]) for name, fit in results.items()})


def theory(s: Settings) -> dict[Key, Prediction]:
    bell = Bell(s.mean("kernel"), np.sqrt(s.variance("kernel")))
    return {
        (name, "density"): Prediction(s.mean(name), approximate=bell if name == "kernel" else None)
        for name in ESTIMATORS
    }
