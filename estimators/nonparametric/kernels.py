"""Kernels: symmetric densities K(u), with  μ₂ = ∫u²K  and  κ = ∫K².  In d dimensions, their product."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from estimators.core.arrays import Array, require_option

# Beyond this many SDs a normal curve is below 10⁻¹⁶ of its peak.
NORMAL_REACH = 8.6


@dataclass(frozen=True)
class Bump:
    """A function of u that is zero beyond `reach`. A normal curve gives its `sd`, which allows faster sums."""

    function: Callable[[Array], Array]
    reach: float
    sd: float | None = None

    def __call__(self, u: Array) -> Array:
        return self.function(u)

    @property
    def peak(self) -> float:
        return float(self.function(np.zeros(1))[0])

    def squared(self) -> "Bump":
        if self.sd is None:
            return Bump(lambda u: self.function(u) ** 2, self.reach)
        return _normal(self.sd / np.sqrt(2), self.peak**2)


@dataclass(frozen=True)
class Kernel:
    """`convolved` is ∫K(v)K(u − v)dv."""

    bump: Bump
    second_moment: float
    convolved: Bump

    @property
    def roughness(self) -> float:
        return self.convolved.peak

    def width_factor(self, dimensions: int = 1) -> float:
        """The bandwidth at which it smooths as much as a Gaussian kernel with h = 1."""
        relative = (self.roughness * 2 * np.sqrt(np.pi)) ** dimensions / self.second_moment**2
        return float(relative ** (1 / (dimensions + 4)))


def _normal(sd: float, peak: float | None = None) -> Bump:
    height = 1 / (sd * np.sqrt(2 * np.pi)) if peak is None else peak

    def function(u: Array) -> Array:
        # Exponentials that underflow are slow, and far below anything that matters.
        return height * np.exp(np.maximum(np.square(u) * (-0.5 / sd**2), -100))

    return Bump(function, NORMAL_REACH * sd, sd)


def _tent(u: Array, reach: float = 1.0) -> Array:
    return np.maximum(reach - np.abs(u), 0)


KERNELS = {
    "gaussian": Kernel(_normal(1), 1, _normal(np.sqrt(2))),
    "epanechnikov": Kernel(
        Bump(lambda u: 0.75 * np.maximum(1 - u * u, 0), 1),
        1 / 5,
        Bump(lambda u: 3 / 160 * _tent(u, 2) ** 3 * (u * u + 6 * np.abs(u) + 4), 2),
    ),
    "triangular": Kernel(Bump(_tent, 1), 1 / 6, Bump(lambda u: (_tent(u, 2) ** 3 - 4 * _tent(u) ** 3) / 6, 2)),
    # The naive estimator's window, whose whole width is h.
    "uniform": Kernel(Bump(lambda u: (np.abs(u) <= 0.5).astype(float), 0.5), 1 / 12, Bump(_tent, 1)),
}


def kernel_named(name: str) -> Kernel:
    require_option("kernel", name, tuple(KERNELS))
    return KERNELS[name]
