"""A weighted sum of the latest m values of a stationary input, and what happens as m grows."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import scipy

from estimators.core.arrays import Array
from lessons.chapters.shared.processes import stationary_ar1
from lessons.montecarlo import BaseSettings, Estimates, Outcome, Prediction, Streams, choice, count, number, sample_size
from lessons.montecarlo.outcome import Key

# The sums at the first date are followed to twice the largest m.
HISTORY = 512
DOUBLINGS = 2 ** np.arange(10)
LAGS = 12


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(100, 25, 2000)
    weights: str = choice("geometric", ("geometric", "average", "harmonic", "root"))
    decay: float = number(0.8, -0.9, 1, 0.05)
    terms: int = count(32, 1, HISTORY // 2)
    rho: float = number(0, -0.8, 1, 0.05)

    @property
    def psi(self) -> Array:
        """ψ₀, ψ₁, … as far as the history goes."""
        j = np.arange(HISTORY)
        return {
            "geometric": self.decay**j,
            "average": (j < 4) / 4,
            "harmonic": 1 / (j + 1),
            "root": 1 / np.sqrt(j + 1),
        }[self.weights]

    @property
    def summability(self) -> str:
        """Whether Σ|ψⱼ| is finite, only Σψⱼ², or neither."""
        if self.weights == "root" or (self.weights == "geometric" and self.decay == 1):
            return "neither"
        return "square" if self.weights == "harmonic" else "absolute"

    @property
    def converges(self) -> bool:
        """Square-summable weights are enough unless the input never changes."""
        return self.summability == "absolute" or (self.summability == "square" and self.rho < 1)

    @property
    def white(self) -> bool:
        return self.rho == 0

    @property
    def reaches_limit(self) -> bool:
        """Whether the geometric weights that are left out are too small to matter."""
        return self.weights == "geometric" and abs(self.decay) ** self.terms < 1e-3

    def covariance(self, first: int, stop: int, lag: int = 0) -> float:
        """An autocovariance of Σψⱼxₜ₋ⱼ over first ≤ j < stop, as ΣΣψᵢψₗγₓ(lag + l − i)."""
        psi = self.psi[first:stop]
        distances = np.arange(1 - len(psi), len(psi))
        return float(np.correlate(psi, psi, "full") @ self.rho ** np.abs(lag + distances))


class Sample(NamedTuple):
    """`sums` holds the first date's sum of 1, 2, … terms."""

    y: Array
    x: Array
    sums: Array


def draw(streams: Streams, s: Settings) -> Sample:
    x = stationary_ar1(streams.normal("input", HISTORY - 1 + s.n), s.rho)
    y = scipy.signal.lfilter(s.psi[: s.terms], [1.0], x[:, HISTORY - s.terms :])[:, -s.n :]
    return Sample(y, x[:, -s.n :], np.cumsum(s.psi * x[:, HISTORY - 1 :: -1], axis=1))


def analyse(sample: Sample, s: Settings) -> Outcome:
    # The mean is known to be zero. Dividing by the number of products then makes each estimate unbiased.
    gamma = np.stack([(sample.y[:, h:] * sample.y[:, : s.n - h]).mean(axis=1) for h in range(LAGS + 1)], axis=1)
    extras = {
        "first": sample.y[:, 0].copy(),
        "gap": sample.sums[:, 2 * s.terms - 1] - sample.sums[:, s.terms - 1],
        "sums": sample.sums[:, DOUBLINGS - 1],
        "gamma": gamma,
    }
    return Outcome({("sample", f"gamma{h}"): Estimates(gamma[:, h].copy()) for h in (0, 1)}, extras=extras)


def truth(s: Settings) -> dict[str, float]:
    return {f"gamma{h}": s.covariance(0, s.terms, h) for h in (0, 1)}


def theory(s: Settings) -> dict[Key, Prediction]:
    """An input that never changes is not ergodic, so the estimates have no constant limit."""
    return {("sample", name): Prediction(value if s.rho < 1 else None) for name, value in truth(s).items()}
