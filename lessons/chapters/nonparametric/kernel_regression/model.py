"""A curve on [0, 1], estimated at one point by a local mean and by a local line, with a Gaussian kernel."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from estimators import CurveEstimate, columns, local_linear, nadaraya_watson
from estimators.core.arrays import Array
from lessons.chapters.shared.population import interval_points
from lessons.montecarlo import BaseSettings, Estimates, Outcome, Prediction, Streams, choice, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

ESTIMATORS = {"nadaraya_watson": nadaraya_watson, "local_linear": local_linear}
X, WIDTHS = interval_points(0, 1, 200)
# The crowded design has density ∝ exp(−CROWDING x).
CROWDING = 2.5
SIGMA = 0.3


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(100, low=20, high=3000)
    h: float = number(0.07, 0.02, 0.4, 0.01)
    point: float = number(0, 0, 1, 0.05)
    curve: str = choice("wave", ("wave", "line"))
    design: str = choice("even", ("even", "crowded"))

    def regression(self, x: ArrayLike) -> Array:
        return np.sin(2 * np.pi * np.asarray(x)) if self.curve == "wave" else 4 * np.asarray(x) - 2

    @property
    def height(self) -> float:
        return float(self.regression(self.point).round(12))

    def _population_fit(self, estimator: str, at: ArrayLike) -> tuple[Array, Array]:
        """The limit at each point with h held fixed, and n times the asymptotic variance."""
        density = WIDTHS * np.exp(-CROWDING * X * (self.design == "crowded"))
        density, gap = density / density.sum(), X - np.asarray(at)[..., None]
        kernel, terms = (
            np.exp(-((gap / self.h) ** 2) / 2),
            np.stack([gap**0, gap][: 1 + (estimator == "local_linear")], -2),
        )
        weights = np.linalg.solve((terms * (density * kernel)[..., None, :]) @ terms.mT, terms * kernel[..., None, :])
        local = weights @ (density * self.regression(X))
        missed = self.regression(X) - np.einsum("...r,...rx->...x", local, terms)
        return local[..., 0], (weights[..., 0, :] ** 2 * (SIGMA**2 + missed**2)) @ density

    def limits(self, estimator: str, at: ArrayLike) -> Array:
        return self._population_fit(estimator, at)[0]

    def limit(self, estimator: str) -> float:
        return float(self.limits(estimator, self.point))

    def sd(self, estimator: str) -> float:
        return float(np.sqrt(self._population_fit(estimator, self.point)[1] / self.n))


class Sample(NamedTuple):
    x: Array
    y: Array


def draw(streams: Streams, s: Settings) -> Sample:
    x = streams.draw("x", s.n, lambda rng, shape: rng.random(shape))
    if s.design == "crowded":
        x = -np.log1p(x * np.expm1(-CROWDING)) / CROWDING
    return Sample(x, s.regression(x) + SIGMA * streams.normal("e", s.n))


def fits(sample: Sample, s: Settings, at: ArrayLike) -> dict[str, CurveEstimate]:
    return {name: estimator(sample.y, columns(sample.x), at, bandwidth=s.h) for name, estimator in ESTIMATORS.items()}


def analyse(sample: Sample, s: Settings) -> Outcome:
    results = fits(sample, s, [s.point])
    return Outcome({(name, "height"): Estimates(fit.value[:, 0], fit.se[:, 0]) for name, fit in results.items()})


def theory(s: Settings) -> dict[Key, Prediction]:
    return {
        (name, "height"): Prediction(s.limit(name), approximate=Bell(s.limit(name), s.sd(name)), may_fail=True)
        for name in ESTIMATORS
    }
