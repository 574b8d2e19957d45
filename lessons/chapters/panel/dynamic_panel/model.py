"""A stationary AR(1) about each unit's own mean μᵢ = αᵢ/(1 − γ), seen at t = 0, …, T, with or without a regressor."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from estimators import ArellanoBondFit, Estimate, anderson_hsiao, arellano_bond, columns, ols, within
from estimators.core.arrays import Array, join
from lessons.chapters.panel.effects_model import balanced, by_period, long
from lessons.chapters.shared.processes import recursion
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, coefficient, count, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key, concatenate
from lessons.text import InputError

ESTIMATORS = ("pooled", "fe", "anderson_hsiao", "arellano_bond")
MAX_LAG = 4
MOST_ROWS = 60_000
# Rows of all samples fitted at a time, so that the instruments' arrays stay small.
PIECE = 250_000


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(100, low=20)
    t: int = count(5, 2, 40)
    gamma: float = number(0.5, -0.5, 0.95, 0.05)
    sigma_u: float = number(1, 0, 3, 0.1)
    beta: float = number(0, 0, 2, 0.1)

    def check(self) -> None:
        if self.n * self.t > MOST_ROWS:
            raise InputError("too_many_rows", size=self.n * self.t, most=MOST_ROWS)

    @property
    def transient_variance(self) -> float:
        return (1 + self.beta**2) / (1 - self.gamma**2)

    @property
    def nickell(self) -> float:
        """The bias of the within estimator. x acts like a shock that is seen, and so dilutes it."""
        g, T = self.gamma, self.t
        A = 1 - (1 - g**T) / (T * (1 - g))
        with_error, own = -A / (1 - g), (T - 1 - 2 * g * A / (1 - g)) / (1 - g**2)
        return with_error / (own * (1 + self.beta**2) - (self.beta * with_error) ** 2 / (T - 1))

    def limit(self, estimator: str) -> float:
        to_pooled = (1 - self.gamma) * self.sigma_u**2 / (self.sigma_u**2 + self.transient_variance)
        return self.gamma + {"pooled": to_pooled, "fe": self.nickell}.get(estimator, 0)

    @property
    def instruments(self) -> list[tuple[int, int]]:
        """Each equation's period, with that of a level that instruments it."""
        return [(t, t - lag) for t in range(2, self.t + 1) for lag in range(2, min(t, MAX_LAG) + 1)]

    def sd(self, estimator: str) -> float:
        """Asymptotic, without a regressor: (G'Ω⁻¹G)⁻¹. Anderson–Hsiao adds the nearest lags into one moment."""
        t, s = np.array(self.instruments).T

        def autocovariance(lags: Array) -> Array:
            return self.sigma_u**2 + self.transient_variance * self.gamma ** np.abs(lags)

        slope, apart = autocovariance(t - 1 - s) - autocovariance(t - 2 - s), np.abs(t[:, None] - t)
        variance = (2 * (apart == 0) - (apart == 1)) * autocovariance(s[:, None] - s)
        if estimator == "anderson_hsiao":
            nearest = 1.0 * (t - s == 2)
            return float(np.sqrt(nearest @ variance @ nearest / self.n) / abs(nearest @ slope))
        return float(1 / np.sqrt(self.n * slope @ np.linalg.solve(variance, slope)))


class Sample(NamedTuple):
    y: Array
    x: Array
    mean: Array


def draw(streams: Streams, s: Settings) -> Sample:
    mean, shocks = s.sigma_u * streams.normal("mean", s.n), by_period(streams, "e", s.n, s.t + 1)
    x = by_period(streams, "x", s.n, s.t + 1) if s.beta else np.broadcast_to(0.0, shocks.shape)
    if s.beta:
        shocks += s.beta * x
    shocks[..., 0] /= np.sqrt(1 - s.gamma**2)
    return Sample(mean[..., None] + recursion(shocks, s.gamma), x, mean)


def fits(sample: Sample, s: Settings) -> tuple[ArellanoBondFit, dict[str, Estimate]]:
    y, lagged = long(sample.y[..., 1:]), columns(long(sample.y[..., :-1]))
    regressors = join(columns(long(sample.x[..., 1:])), lagged) if s.beta else lagged
    whole = long(sample.y), columns(long(sample.x)) if s.beta else None, balanced(s.n, s.t + 1)
    gmm = arellano_bond(*whole, max_lag=MAX_LAG)
    return gmm, {
        "pooled": ols(y, join(np.ones((s.n * s.t, 1)), regressors)),
        "fe": within(y, regressors, balanced(s.n, s.t)),
        "anderson_hsiao": anderson_hsiao(*whole),
        "arellano_bond": gmm,
    }


def analyse(sample: Sample, s: Settings) -> Outcome:
    def piece(rows: slice) -> Outcome:
        gmm, results = fits(Sample(*(part[rows] for part in sample)), s)
        tests = {"second_order": gmm.autocorrelation(2)} if s.t > 3 else {}
        if len(gmm.names) < gmm.moment_count < s.n:
            tests["hansen_j"] = gmm.hansen_j()
        return Outcome({(name, "gamma"): coefficient(fit) for name, fit in results.items()}, tests)

    step = PIECE // (s.n * s.t)
    return concatenate([piece(slice(start, start + step)) for start in range(0, len(sample.y), step)])


def theory(s: Settings) -> dict[Key, Prediction]:
    biased = {(name, "gamma"): Prediction(s.limit(name)) for name in ESTIMATORS[:2]}
    return biased | {
        (name, "gamma"): Prediction(
            s.gamma,
            approximate=None if s.beta else Bell(s.gamma, s.sd(name)),
            moments=name == "arellano_bond" and s.t > 2,
        )
        for name in ESTIMATORS[2:]
    }
