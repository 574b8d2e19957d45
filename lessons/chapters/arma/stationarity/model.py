"""An AR(1) about a level that each path draws once, driven by one of four kinds of noise."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from estimators.core.arrays import Array
from lessons.chapters.arma.series import VOLATILITY_PERSISTENCE, shocks
from lessons.chapters.shared.processes import ERRORS, recursion
from lessons.montecarlo import BaseSettings, Estimates, Outcome, Prediction, Streams, choice, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

# The first period is given the stationary scale; these unseen ones let clustered shocks settle its shape too.
WARM_UP = 100
MEAN_SIZE = float(np.sqrt(2 / np.pi) * np.exp(-1 / 8))


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(100, 20, 500)
    phi: float = number(0.7, -1.05, 1.05, 0.01)
    var_a: float = number(0, 0, 9, 0.25)
    noise: str = choice("independent", ("independent", "clustered", "switching", "cauchy"))

    @property
    def stable(self) -> bool:
        return abs(self.phi) < 1

    @property
    def has_moments(self) -> bool:
        return self.noise != "cauchy"

    @property
    def variances(self) -> Array:
        """Var(yₜ) for t = 1, …, n."""
        own = np.full(self.n, 1 / (1 - self.phi**2)) if self.stable else np.cumsum(self.phi ** (2 * np.arange(self.n)))
        return self.var_a + own

    @property
    def variance_of_average(self) -> float:
        """Cov(yₜ, yₜ₊ⱼ) is Var(a) plus φʲ times the rest of Var(yₜ)."""
        later = np.cumsum(self.phi ** np.arange(self.n))[::-1] - 1
        return self.var_a + float((self.variances - self.var_a) @ (1 + 2 * later)) / self.n**2

    @property
    def variance_of_share(self) -> float:
        """Of the share of periods with y > 0. Two normals' signs have covariance arcsin(ρ)/2π."""
        lags, own = np.arange(self.n), 1 / (1 - self.phi**2)
        covariances = np.arcsin((self.var_a + own * self.phi**lags) / (self.var_a + own)) / (2 * np.pi)
        return float(2 * covariances @ (1 - lags / self.n) - covariances[0]) / self.n

    @property
    def cauchy_scale_of_average(self) -> float:
        """Scales of independent Cauchy variables add. The first period brings the whole past with it."""
        effects = np.cumsum(self.phi ** np.arange(self.n))
        return float(effects[:-1].sum() + effects[-1] / (1 - abs(self.phi))) / self.n

    def size_covariance(self, lags: Array) -> Array:
        """Cov(|εₜ|, |εₜ₋ⱼ|) of clustered shocks."""
        return MEAN_SIZE**2 * np.expm1(VOLATILITY_PERSISTENCE**lags / 4)


class Sample(NamedTuple):
    y: Array
    shocks: Array


def draw(streams: Streams, s: Settings) -> Sample:
    total = WARM_UP + s.n
    noise = shocks(streams, total, s.noise) if s.has_moments else streams.draw("e", total, ERRORS["cauchy"].sampler)
    if s.noise == "switching":
        late = slice(WARM_UP + s.n // 2, None)
        noise[:, late] = (noise[:, late] ** 2 - 1) / np.sqrt(2)
    if s.stable:
        noise[:, 0] /= np.sqrt(1 - s.phi**2) if s.has_moments else 1 - abs(s.phi)
    x = recursion(noise if s.stable else noise[:, WARM_UP:], s.phi)[:, -s.n :]
    return Sample(np.sqrt(s.var_a) * streams.normal("level", 1) + x, noise[:, WARM_UP:])


def analyse(sample: Sample, s: Settings) -> Outcome:
    values = {"first": sample.y[:, 0], "last": sample.y[:, -1], "average": sample.y.mean(axis=1)}
    now, before = sample.shocks[:, 1:], sample.shocks[:, :-1]
    extras = {
        "product": (now * before).mean(axis=1),
        "sizes": ((np.abs(now) - MEAN_SIZE) * (np.abs(before) - MEAN_SIZE)).mean(axis=1),
        "last_shock": now[:, -1].copy(),
        "positive": (sample.y > 0).mean(axis=1),
    }
    return Outcome({(name, "mu"): Estimates(value.copy()) for name, value in values.items()}, extras=extras)


def theory(s: Settings) -> dict[Key, Prediction]:
    variances = {"first": s.variances[0], "last": s.variances[-1], "average": s.variance_of_average}
    converges = s.stable and s.has_moments and s.var_a == 0
    return {
        (name, "mu"): Prediction(
            0.0 if converges and name == "average" else None,
            Bell(0, float(np.sqrt(variance))) if s.noise == "independent" else None,
            moments=s.has_moments,
        )
        for name, variance in variances.items()
    }
