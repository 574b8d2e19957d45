"""Least squares for the frequency of a wave: an objective with many peaks, and a known limit."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from estimators.core.arrays import Array
from lessons.montecarlo import BaseSettings, Estimates, Outcome, Prediction, Streams, choice, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

THETA, LENGTH = 1.5, 6.0
GRID = np.linspace(0, 4, 401)
SPIKE_FOOT, SPIKE_HEIGHT = 3.2, 1.6
# A fixed point that the spike covers in small samples, and leaves behind in large ones.
WATCHED = 340
# The half-width of a band about the limit, which the whole objective should end up inside.
BAND = 0.25


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(50, 20)
    case: str = choice("regular", ("regular", "mirrored", "spike"))
    sigma: float = number(1, 0.2, 2, 0.1)
    start: float = number(2.6, 0.1, 3.9, 0.1)

    @property
    def spike_top(self) -> float:
        return SPIKE_FOOT + self.n**-0.5

    def spike(self, theta: Array) -> Array:
        return SPIKE_HEIGHT * (self.case == "spike") * np.maximum(1 - np.abs(theta - self.spike_top) * self.n**0.5, 0)

    def limit(self, theta: Array) -> Array:
        """−σ² − E(cos θ₀x − cos θx)² for x uniform on (0, LENGTH)."""

        def mean_cosine(frequency: Array | float) -> Array:
            return np.sinc(frequency * LENGTH / np.pi)

        own = (mean_cosine(2 * THETA) + mean_cosine(2 * theta)) / 2
        return mean_cosine(theta - THETA) + mean_cosine(theta + THETA) - own - 1 - self.sigma**2

    @property
    def nearest_peak(self) -> float:
        return float(climbed(self.limit(GRID)[None], self.start)[0])

    @property
    def sd(self) -> float:
        x = design(20_000)
        return self.sigma / float(np.sqrt(self.n * np.mean((x * np.sin(THETA * x)) ** 2)))


class Sample(NamedTuple):
    y: Array
    coin: Array


def design(n: int) -> Array:
    return LENGTH * (np.arange(n) + 0.5) / n


def draw(streams: Streams, s: Settings) -> Sample:
    return Sample(
        np.cos(THETA * design(s.n)) + s.sigma * streams.normal("e", s.n), np.sign(streams.normal("coin", 1)[:, 0])
    )


@lru_cache(maxsize=2)
def _waves_on_grid(n: int) -> Array:
    return np.cos(np.outer(design(n), GRID))


def objective(y: Array, s: Settings, theta: Array = GRID) -> Array:
    waves = _waves_on_grid(s.n) if theta is GRID else np.cos(np.outer(design(s.n), theta))
    squares = np.vecdot(y, y)[..., None] - 2 * y @ waves + np.einsum("ij,ij->j", waves, waves)
    return s.spike(theta) - squares / s.n


def _refined(heights: Array, peaks: Array) -> Array:
    """The top of the parabola through each peak of the grid and its two neighbours."""
    inner = peaks.clip(1, len(GRID) - 2).astype(int)
    left, middle, right = (heights[np.arange(len(heights)), inner + shift] for shift in (-1, 0, 1))
    offset = (right - left) / (2 * np.maximum(2 * middle - left - right, 1e-12))
    return np.where(inner == peaks, inner + offset, peaks) * GRID[1]


def climbed(heights: Array, start: float) -> Array:
    """Where walking uphill from `start` ends, for each row of heights on the grid."""
    here, rising = round(start / GRID[1]), np.pad(np.diff(heights) > 0, [(0, 0), (0, 1)])
    rightwards = here + np.argmin(rising[:, here:], axis=1)
    leftwards = here - np.argmax(np.pad(rising[:, here - 1 :: -1], [(0, 0), (0, 1)], constant_values=True), axis=1)
    return _refined(heights, np.where(rising[:, here], rightwards, leftwards))


def analyse(sample: Sample, s: Settings) -> Outcome:
    heights, top = objective(sample.y, s), np.array([s.spike_top])
    highest, gaps = _refined(heights, heights.argmax(axis=1)), np.abs(heights - s.limit(GRID))
    at_top = objective(sample.y, s, top)[:, 0]
    if s.case == "spike":
        highest = np.where(at_top >= heights.max(axis=1), s.spike_top, highest)
    if s.case == "mirrored":
        # θ and −θ tie exactly, so chance decides.
        highest = highest * sample.coin
    extras = {"largest": np.maximum(gaps.max(axis=1), np.abs(at_top - s.limit(top))), "fixed": gaps[:, WATCHED].copy()}
    extras["watched"] = heights[:, WATCHED].copy()
    extras["peak_height"], extras["excess_at_top"] = heights.max(axis=1), at_top - s.limit(top)
    extras["at_truth"], extras["at_mirror"] = objective(sample.y, s, np.array([THETA, -THETA])).T
    estimates = {("highest", "theta"): Estimates(highest), ("uphill", "theta"): Estimates(climbed(heights, s.start))}
    return Outcome(estimates, extras=extras)


def theory(s: Settings) -> dict[Key, Prediction]:
    highest = {"regular": Prediction(THETA, approximate=Bell(THETA, s.sd)), "spike": Prediction(SPIKE_FOOT)}
    return {
        ("highest", "theta"): highest.get(s.case, Prediction(None)),
        ("uphill", "theta"): Prediction(None if s.case == "spike" else s.nearest_peak),
    }
