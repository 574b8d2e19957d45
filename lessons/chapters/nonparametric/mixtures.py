"""Densities that are mixtures of normals. Smoothing one with a Gaussian kernel gives another, so all is exact."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from estimators.core.arrays import Array
from estimators.limited.normal_tails import normal_density
from lessons.montecarlo import Streams

GAUSSIAN_ROUGHNESS = 1 / (2 * np.sqrt(np.pi))
GRID = np.linspace(-3.5, 3.5, 141)


@dataclass(frozen=True)
class Mixture:
    shares: tuple[float, ...]
    means: tuple[float, ...]
    sds: tuple[float, ...]

    def draw(self, streams: Streams, n: int) -> Array:
        part = np.digitize(streams.draw("part", n, lambda rng, shape: rng.random(shape)), np.cumsum(self.shares)[:-1])
        return np.array(self.means)[part] + np.array(self.sds)[part] * streams.normal("x", n)

    def pdf(self, x: ArrayLike, blur: float = 0.0) -> Array:
        """With `blur`, the mean of a Gaussian kernel estimate of that bandwidth."""
        sds = np.hypot(self.sds, blur)
        return normal_density(np.subtract.outer(x, self.means) / sds) @ (self.shares / sds)

    def curvature(self, x: float) -> float:
        z = np.subtract(x, self.means) / self.sds
        return float(((z**2 - 1) * normal_density(z)) @ (self.shares / np.power(self.sds, 3)))

    def variance(self, x: float, h: float, n: int) -> float:
        """Of the Gaussian kernel estimate. K² is a normal curve too, √2 times narrower."""
        return float(GAUSSIAN_ROUGHNESS / h * self.pdf(x, h / np.sqrt(2)) - self.pdf(x, h) ** 2) / n

    def overlap(self, extra: float = 0.0, derivative: bool = False) -> float:
        """∫f g, where g is f blurred by the variance `extra`; with `derivative`, ∫f″g″."""
        sds = np.sqrt(np.add.outer(np.square(self.sds), np.square(self.sds)) + extra)
        z = np.subtract.outer(self.means, self.means) / sds
        terms = normal_density(z) / sds * ((z**4 - 6 * z**2 + 3) / sds**4 if derivative else 1)
        return float(self.shares @ terms @ self.shares)

    def mise(self, h: float, n: int) -> float:
        """The mean integrated squared error."""
        squared = GAUSSIAN_ROUGHNESS / (n * h) + (1 - 1 / n) * self.overlap(2 * h**2)
        return squared - 2 * self.overlap(h**2) + self.overlap()

    def global_bandwidth(self, n: int) -> float:
        """The one that minimises the leading terms of the MISE."""
        return (GAUSSIAN_ROUGHNESS / (self.overlap(derivative=True) * n)) ** 0.2


class HalfNormal(Mixture):
    """One normal, folded at its mean. The density jumps there, as that of wages does at a legal minimum."""

    def draw(self, streams: Streams, n: int) -> Array:
        return self.means[0] + self.sds[0] * np.abs(streams.normal("x", n))

    def pdf(self, x: ArrayLike, blur: float = 0.0) -> Array:
        gap, sd = np.subtract(x, self.means[0]), self.sds[0]
        inside = special.ndtr(gap * sd / (blur * np.hypot(sd, blur))) if blur else gap >= 0
        return 2 * super().pdf(x, blur) * inside

    def curvature(self, x: float) -> float:
        """From the right, at the edge."""
        return 2 * super().curvature(x)

    def overlap(self, extra: float = 0.0, derivative: bool = False) -> float:
        """The factor is four times the chance that two correlated normals are both positive. ∫f″² omits the jump."""
        correlation = self.sds[0] ** 2 / (self.sds[0] ** 2 + extra)
        return super().overlap(extra, derivative) * float(1 + 2 / np.pi * np.arcsin(correlation))


SHAPES = {
    "normal": Mixture((1.0,), (0.0,), (1.0,)),
    "bimodal": Mixture((0.5, 0.5), (-1.0, 1.0), (0.45, 0.45)),
    "spiked": Mixture((0.7, 0.3), (0.0, 1.0), (1.0, 0.2)),
}
