"""y = x² + ε, with x normal about μ. The question put to each fit is how much y rises from μ to μ + 1."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from estimators import columns, local_linear, ols, t_test
from estimators.core.arrays import Array
from estimators.core.inference import with_jacobian
from lessons.chapters.shared.normal_theory import coverage_with_wrong_se
from lessons.montecarlo import BaseSettings, Estimates, Outcome, Prediction, Streams, coefficient, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(100, low=20)
    mean_x: float = number(0, -1.5, 1.5, 0.1)
    sigma: float = number(0.5, 0.1, 2, 0.1)

    @property
    def slope(self) -> float:
        return 2 * self.mean_x

    @property
    def rise(self) -> float:
        return self.slope + 1

    @property
    def sd(self) -> float:
        """The line's error is z² − 1 + ε for a standard normal z, and E[z²(z² − 1)²] = 10."""
        return float(np.sqrt((10 + self.sigma**2) / self.n))

    @property
    def classical_size(self) -> float:
        return 1 - coverage_with_wrong_se(np.sqrt((2 + self.sigma**2) / (10 + self.sigma**2)))


class Sample(NamedTuple):
    x: Array
    y: Array


def draw(streams: Streams, s: Settings) -> Sample:
    x = s.mean_x + streams.normal("regressor", s.n)
    return Sample(x, x**2 + s.sigma * streams.normal("e", s.n))


def analyse(sample: Sample, s: Settings) -> Outcome:
    x, y = sample
    line, parabola = ols(y, columns(1, x)), ols(y, columns(1, x, x**2))
    robust, step = line.with_cov("hc3"), np.array([[0, 1, s.rise]])
    smooth = local_linear(y, columns(x), [s.mean_x, s.mean_x + 1], bandwidth="silverman").value
    estimates = {
        ("ols", "rise"): coefficient(robust),
        ("quadratic", "rise"): coefficient(with_jacobian(parabola, parabola.params @ step.T, step, None)),
        ("local_linear", "rise"): Estimates(smooth[:, 1] - smooth[:, 0]),
    }
    return Outcome(
        estimates, {"robust": t_test(robust, 1), "classical": t_test(line, 1), "square": t_test(parabola, 2)}
    )


def theory(s: Settings) -> dict[Key, Prediction]:
    return {
        ("ols", "rise"): Prediction(s.slope, approximate=Bell(s.slope, s.sd)),
        ("quadratic", "rise"): Prediction(s.rise),
        ("local_linear", "rise"): Prediction(s.rise, may_fail=True),
    }
