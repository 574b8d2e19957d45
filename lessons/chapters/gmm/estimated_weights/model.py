"""A variance that is the same in T periods. Every second period is seen with extra noise of known variance."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from estimators import gmm
from estimators.core.arrays import Array, columns, times
from estimators.core.linalg import positive_inverse
from lessons.chapters.shared.processes import ERRORS
from lessons.montecarlo import (
    BaseSettings,
    Estimates,
    Outcome,
    Prediction,
    Streams,
    choice,
    coefficient,
    count,
    number,
    sample_size,
)
from lessons.montecarlo.controls import require_rows
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

THETA = 1.0
ESTIMATORS = ("identity", "two_step", "split", "oracle")
# The third, fourth and sixth cumulants.
CUMULANTS = {"normal": (0, 0, 0), "laplace": (0, 3, 30), "skewed": (np.sqrt(8), 12, 480)}


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(50, 30)
    periods: int = count(8, 2, 12)
    errors: str = choice("laplace", tuple(CUMULANTS))
    noise: float = number(0.5, 0, 5, 0.25)

    def check(self) -> None:
        require_rows(self.n, 2 * self.periods + 6)

    @property
    def noises(self) -> Array:
        return self.noise * (np.arange(self.periods) % 2)

    @property
    def moment_variances(self) -> Array:
        return CUMULANTS[self.errors][1] + 2 * (THETA + self.noises) ** 2

    @property
    def best_shares(self) -> Array:
        return 1 / self.moment_variances / (1 / self.moment_variances).sum()

    @property
    def equal_sd(self) -> float:
        return float(np.sqrt(self.moment_variances.mean() / (self.n * self.periods)))

    @property
    def best_sd(self) -> float:
        return float(1 / np.sqrt(self.n * (1 / self.moment_variances).sum()))

    @property
    def bias(self) -> float:
        """Of estimated optimal weights, to order 1/n: −Σ wₜ(1 − wₜ) E(gₜ³)/E(gₜ²) / n."""
        (third, fourth, sixth), second = CUMULANTS[self.errors], THETA + self.noises
        skew = sixth + 12 * fourth * second + 10 * third**2 + 8 * second**3
        return -float(self.best_shares * (1 - self.best_shares) @ (skew / self.moment_variances)) / self.n


class Sample(NamedTuple):
    """`(n, T)` squares, less the noise's variance: each column's mean estimates θ."""

    squares: Array


def draw(streams: Streams, s: Settings) -> Sample:
    def period(t: int, noise: float) -> Array:
        x = streams.draw(f"x{t}", s.n, ERRORS[s.errors].sampler)
        return (x + np.sqrt(noise) * streams.normal(f"noise{t}", s.n) if noise else x) ** 2 - noise

    return Sample(columns(*(period(t, noise) for t, noise in enumerate(s.noises))))


def estimated_shares(squares: Array) -> Array:
    """Each period's share in the estimate under W = Ŝ⁻¹, which is Ŝ⁻¹1 scaled to add up to one."""
    centred = squares - squares.mean(axis=-2, keepdims=True)
    pull = positive_inverse(centred.mT @ centred).sum(axis=-1)
    return pull / pull.sum(axis=-1, keepdims=True)


def _moments(theta: Array, _: Array, squares: Array) -> Array:
    return squares - theta[:, None]


def _slopes(theta: Array, _: Array, squares: Array) -> Array:
    return np.broadcast_to(-1.0, (*squares.shape, 1))


def analyse(sample: Sample, s: Settings) -> Outcome:
    squares, means = sample.squares, sample.squares.mean(axis=1)
    start, data = means.mean(axis=1, keepdims=True), [squares[..., 0], squares]
    estimates = {
        name: coefficient(gmm(_moments, start, data, jacobian=_slopes, method=method, centred=True))
        for name, method in (("identity", "one-step"), ("two_step", "two-step"))
    }
    halves = np.array_split(squares, 2, axis=1)
    crossed = [np.vecdot(estimated_shares(one), other.mean(axis=1)) for one, other in (halves, halves[::-1])]
    estimates |= {"split": Estimates(np.mean(crossed, axis=0)), "oracle": Estimates(times(means, s.best_shares))}
    return Outcome({(name, "theta"): value for name, value in estimates.items()})


def theory(s: Settings) -> dict[Key, Prediction]:
    return {
        (name, "theta"): Prediction(THETA, approximate=Bell(THETA, s.equal_sd if name == "identity" else s.best_sd))
        for name in ESTIMATORS
    }
