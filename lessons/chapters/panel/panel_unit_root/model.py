"""Each unit starts at its own mean, and its distance from that mean is an AR(1) whose root may be 1."""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np
import scipy
from scipy import special

from estimators import breitung_meyer, harris_tzavalis
from estimators.core.arrays import Array
from estimators.panel.unit_root import within_null_moments
from lessons.chapters.arma.quadratic_forms import chance_positive
from lessons.chapters.panel.effects_model import balanced, by_period, long
from lessons.chapters.shared.processes import recursion
from lessons.montecarlo import BaseSettings, Estimates, Outcome, Prediction, Streams, count, number, sample_size
from lessons.montecarlo.measures import TEST_LEVEL
from lessons.montecarlo.outcome import Key


def _forms(rho: float, periods: int) -> tuple[Array, Array]:
    """The within estimate's numerator and denominator for one unit, as quadratic forms in its shocks."""
    lags = np.arange(periods + 1)[:, None] - 1 - np.arange(periods)
    levels = np.where(lags >= 0, rho ** np.abs(lags), 0)
    before = levels[:-1] - levels[:-1].mean(axis=0)
    return (before.T @ levels[1:] + levels[1:].T @ before) / 2, before.T @ before


def chance_below(threshold: float, rho: float, periods: int, units: int = 1) -> float:
    """That the within estimate is below `threshold`, exactly."""
    top, bottom = _forms(rho, periods)
    return chance_positive(np.linalg.eigvalsh(threshold * bottom - top), units)


@cache
def dickey_fuller_critical(periods: int) -> float:
    """The 5% point of one series' own ρ̂, fitted with a constant, under a unit root."""
    return scipy.optimize.brentq(lambda c: chance_below(c, 1, periods) - TEST_LEVEL, -20, 1, xtol=1e-6)


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(30, low=5, high=2000)
    t: int = count(10, 3, 30)
    rho: float = number(0.85, 0.5, 1, 0.01)

    @property
    def within_limit(self) -> float:
        top, bottom = _forms(self.rho, self.t)
        return float(np.trace(top) / np.trace(bottom))

    @property
    def panel_critical(self) -> float:
        mean, variance = within_null_moments(self.t)
        return mean + float(special.ndtri(TEST_LEVEL) * np.sqrt(variance / self.n))

    @property
    def panel_power(self) -> float:
        return chance_below(self.panel_critical, self.rho, self.t, self.n)

    @property
    def unit_power(self) -> float:
        return chance_below(dickey_fuller_critical(self.t), self.rho, self.t)

    @property
    def any_power(self) -> float:
        return 1 - (1 - self.unit_power) ** self.n


class Sample(NamedTuple):
    y: Array


def draw(streams: Streams, s: Settings) -> Sample:
    shocks = np.pad(by_period(streams, "e", s.n, s.t), [(0, 0), (0, 0), (1, 0)])
    return Sample(2 * streams.normal("mean", s.n)[..., None] + recursion(shocks, s.rho))


def own_estimates(y: Array) -> Array:
    before = y[..., :-1] - y[..., :-1].mean(axis=-1, keepdims=True)
    return np.vecdot(before, y[..., 1:]) / np.vecdot(before, before)


def analyse(sample: Sample, s: Settings) -> Outcome:
    y, panel, own = long(sample.y), balanced(s.n, s.t + 1), own_estimates(sample.y)
    pooled = harris_tzavalis(y, panel)
    return Outcome(
        {("fe", "root"): Estimates(pooled.params[:, 0]), ("one_unit", "root"): Estimates(own[:, 0])},
        {"harris_tzavalis": pooled.test, "breitung_meyer": breitung_meyer(y, panel).test},
        {"rejecting": (own < dickey_fuller_critical(s.t)).mean(axis=-1)},
    )


def theory(s: Settings) -> dict[Key, Prediction]:
    return {("fe", "root"): Prediction(s.within_limit), ("one_unit", "root"): Prediction(None, moments=s.t > 3)}
