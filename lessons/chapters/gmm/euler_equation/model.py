"""Two-step GMM on returns held for several periods, with and without Newey–West weights."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from estimators import GMMFit, columns, gmm, j_test, unpack
from estimators.core.arrays import Array
from lessons.chapters.gmm.euler_equation.economy import DISCOUNT, MEAN_GROWTH, Economy
from lessons.chapters.shared.normal_theory import coverage_with_wrong_se
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, coefficient, count, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

START = (1.0, 1.0)


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(150, 50, 10_000)
    gamma: float = number(2, 0.5, 4, 0.25)
    persistence: float = number(0.8, 0.3, 0.9, 0.05)
    horizon: int = count(4, 1, 8)
    lags: int = count(6, 0, 30)

    @property
    def economy(self) -> Economy:
        return Economy(self.gamma, self.persistence, self.horizon)

    def sd(self, lags: int) -> float:
        return float(np.sqrt(self.economy.gamma_variances(lags)[0] / self.n))

    def coverage(self, lags: int) -> float:
        true, reported = self.economy.gamma_variances(lags)
        return coverage_with_wrong_se(np.sqrt(reported / true))


class Sample(NamedTuple):
    """What is known at t, and the log growth and log return over the horizon that follows."""

    growth: Array
    rate: Array
    later_growth: Array
    later_return: Array


def draw(streams: Streams, s: Settings) -> Sample:
    periods = 1 + s.n + s.horizon
    growth_shocks = streams.normal("growth", periods)
    # Scaled like this, the first shock stands for all earlier time. Its own period is dropped.
    growth_shocks[:, 0] /= np.sqrt(1 - s.persistence**2)
    growth, rate = s.economy.respond(growth_shocks, streams.normal("return", periods))
    growth, rate = growth[:, 1:] + MEAN_GROWTH, rate[:, 1:] + s.economy.mean_return
    totals = (np.cumsum(series, axis=1) for series in (growth, rate))
    return Sample(growth[:, : s.n], rate[:, : s.n], *(total[:, s.horizon :] - total[:, : s.n] for total in totals))


def discounted(params: Array, later_growth: Array, later_return: Array, horizon: int) -> Array:
    beta, gamma = unpack(params)
    return beta**horizon * np.exp(later_return - gamma * later_growth)


def fit(sample: Sample, s: Settings, lags: int, start: Array | tuple[float, float] = START) -> GMMFit:
    def slopes(params: Array, growth: Array, returns: Array) -> Array:
        value = discounted(params, growth, returns, s.horizon)
        return columns(value * (s.horizon / params[:, :1]), -value * growth)

    return gmm(
        lambda params, growth, returns: discounted(params, growth, returns, s.horizon) - 1,
        start,
        [sample.later_growth, sample.later_return],
        instruments=columns(1, sample.growth, sample.rate),
        jacobian=slopes,
        cov="hac",
        lags=lags,
    )


def true_errors(sample: Sample, s: Settings) -> Array:
    return discounted(np.array([DISCOUNT, s.gamma]), sample.later_growth, sample.later_return, s.horizon) - 1


def analyse(sample: Sample, s: Settings) -> Outcome:
    plain = fit(sample, s, 0)
    results = {"naive": plain, "newey_west": fit(sample, s, s.lags, np.where(plain.ok[:, None], plain.params, START))}
    estimates = {(name, "gamma"): coefficient(result) for name, result in results.items()}
    estimates["newey_west", "beta"] = coefficient(results["newey_west"], 0)
    errors = true_errors(sample, s)
    extras = {"error": errors.mean(axis=1), "overlap": (errors[:, 1:] * errors[:, :-1]).mean(axis=1)}
    return Outcome(estimates, {f"j_{name}": j_test(result) for name, result in results.items()}, extras)


def theory(s: Settings) -> dict[Key, Prediction]:
    def prediction(truth: float, law: Bell | None = None) -> Prediction:
        return Prediction(truth, approximate=law, moments=False, may_fail=True)

    return {
        ("naive", "gamma"): prediction(s.gamma, Bell(s.gamma, s.sd(0))),
        ("newey_west", "gamma"): prediction(s.gamma, Bell(s.gamma, s.sd(s.lags))),
        ("newey_west", "beta"): prediction(DISCOUNT),
    }
