"""y = G(v) + ε with v = (x₁ + θx₂)/√(1 + θ²). Three estimators of θ, none of which is told G."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from estimators import Estimate, average_derivative, columns, delta_method, ichimura, ols
from estimators.core.arrays import Array
from lessons.chapters.shared.population import fine_normal_points, normal_points, projection
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, choice, coefficient, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

ESTIMATORS = ("ols", "average_derivative", "ichimura")
SIGMA, TRIM = 0.3, 0.02
LINKS: dict[str, Callable[[Array], Array]] = {
    "step": lambda v: np.tanh(2 * v),
    "kink": lambda v: np.logaddexp(0, 3 * v) / 3,
    "valley": lambda v: 2 * v**2 / (1 + v**2),
}


def index_bandwidth(n: int) -> float:
    """Narrower than would be best for G, because the smoothing bias of θ̂ is of order h⁴."""
    return 0.9 * n**-0.23


def second_regressor(first: Array, noise: Array, design: str) -> Array:
    """Mean 0 and variance 1, and uncorrelated with the first, in either design."""
    return (
        noise
        if design == "normal"
        else 0.8 * (np.abs(first) - np.sqrt(2 / np.pi)) / np.sqrt(1 - 2 / np.pi) + 0.6 * noise
    )


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(75, low=30, high=1000)
    theta: float = number(0.5, -1.5, 1.5, 0.1)
    link: str = choice("kink", tuple(LINKS))
    design: str = choice("curved", ("normal", "curved"))

    def index(self, first: Array, second: Array) -> Array:
        return (first + self.theta * second) / np.hypot(1, self.theta)

    @property
    def monotone(self) -> bool:
        return self.link != "valley"

    @property
    def ols_limit(self) -> float | None:
        """None where both slopes tend to zero."""
        if self.design == "normal":
            return self.theta if self.monotone else None
        (first, first_weights), (noise, noise_weights) = fine_normal_points(400), normal_points(30)
        second = second_regressor(first[:, None], noise, self.design)
        mean = LINKS[self.link](self.index(first[:, None], second))
        slopes = projection(np.outer(first_weights, noise_weights), mean, first[:, None], second)
        return slopes[2] / slopes[1] if abs(slopes[1]) > 1e-6 else None

    @property
    def ichimura_sd(self) -> float:
        """With normal regressors: σ(1 + θ²)/√(n E[G′(v)² w²]), where w is across the index and trimming cuts a disc."""
        radius = np.sqrt(-2 * np.log(TRIM))
        v = np.linspace(-radius, radius, 801)
        w = np.linspace(-1, 1, 201)[:, None] * np.sqrt(np.maximum(radius**2 - v**2, 0))
        across = np.trapezoid(w**2 * np.exp(-(w**2 + v**2) / 2) / (2 * np.pi), w, axis=0)
        information = np.trapezoid(np.gradient(LINKS[self.link](v), v) ** 2 * across, v)
        return float(SIGMA * (1 + self.theta**2) / np.sqrt(self.n * information))


class Sample(NamedTuple):
    first: Array
    second: Array
    y: Array


def draw(streams: Streams, s: Settings) -> Sample:
    first = streams.normal("x1", s.n)
    second = second_regressor(first, streams.normal("x2", s.n), s.design)
    return Sample(first, second, LINKS[s.link](s.index(first, second)) + SIGMA * streams.normal("e", s.n))


def fits(sample: Sample) -> dict[str, Estimate]:
    """Each has θ as its last parameter."""
    X = columns(sample.first, sample.second)
    line = ols(sample.y, columns(1, sample.first, sample.second), cov="hc1")
    return {
        "ols": delta_method(line, lambda b: b[..., 2] / b[..., 1]),
        "average_derivative": average_derivative(sample.y, X, trim=TRIM).ratios(),
        "ichimura": ichimura(sample.y, X, bandwidth=index_bandwidth(X.shape[-2]), trim=TRIM),
    }


def analyse(sample: Sample, s: Settings) -> Outcome:
    return Outcome({(name, "theta"): coefficient(fit) for name, fit in fits(sample).items()})


def theory(s: Settings) -> dict[Key, Prediction]:
    bell = Bell(s.theta, s.ichimura_sd) if s.design == "normal" else None
    return {
        ("ols", "theta"): Prediction(s.ols_limit, moments=False),
        ("average_derivative", "theta"): Prediction(s.theta if s.monotone else None, moments=False),
        ("ichimura", "theta"): Prediction(s.theta, approximate=bell, moments=False, may_fail=True),
    }
