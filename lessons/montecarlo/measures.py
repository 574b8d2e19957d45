"""Summaries of simulated draws, each with its Monte Carlo standard error (MCSE).

Failed replications are NaN. They are left out here, and counted by `performance`.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from estimators import HypothesisTest
from estimators.core.arrays import Array, Mask
from lessons.montecarlo.outcome import Simulation

TEST_LEVEL = 0.05
NORMAL_IQR = 1.3489795003921634


@dataclass(frozen=True)
class Measured:
    """`trials` is set for a proportion: the number of replications behind it."""

    value: float
    mcse: float
    trials: int | None = None

    def __float__(self) -> float:
        return self.value


MISSING = Measured(math.nan, math.nan)


def usable(draws: Array) -> Array:
    return draws[np.isfinite(draws)]


def mean(draws: Array) -> Measured:
    draws = usable(draws)
    if len(draws) < 2:
        return MISSING
    return Measured(float(draws.mean()), float(draws.std(ddof=1) / math.sqrt(len(draws))))


def variance(draws: Array) -> Measured:
    """The MCSE uses the draws' own fourth moment, so it does not assume that they are normal."""
    draws = usable(draws)
    if len(draws) < 2:
        return MISSING
    return mean((draws - draws.mean()) ** 2 * len(draws) / (len(draws) - 1))


def sd(draws: Array) -> Measured:
    return _root(variance(draws))


def root_mean_square(draws: Array) -> Measured:
    return _root(mean(draws**2))


def _root(square: Measured) -> Measured:
    value = math.sqrt(square.value)
    return Measured(value, square.mcse / (2 * value) if value else 0.0)


def share(event: Mask, among: Array) -> Measured:
    """How often `event` occurs in the replications where `among` is not NaN."""
    event = event[~np.isnan(among)]
    if not len(event):
        return MISSING
    rate = float(event.mean())
    return Measured(rate, math.sqrt(rate * (1 - rate) / len(event)), len(event))


def share_below(draws: Array, threshold: float) -> Measured:
    return share(draws <= threshold, draws)


def share_equal(first: Array, second: Array | float, precision: float = 1e-5) -> Measured:
    """For an identity: how often two figures agree, to the precision of a numerical search."""
    return share(np.abs(first - second) <= precision * (1 + np.abs(second)), first + second)


def quantile(draws: Array, probability: float) -> Measured:
    """The MCSE is a quarter of the gap between the quantiles two binomial SDs to each side."""
    draws = usable(draws)
    if len(draws) < 2:
        return MISSING
    reach = 2 * math.sqrt(probability * (1 - probability) / len(draws))
    low, value, high = np.quantile(draws, np.clip(probability + np.array([-reach, 0, reach]), 0, 1))
    return Measured(float(value), float(high - low) / 4)


def median(draws: Array) -> Measured:
    return quantile(draws, 0.5)


def spread(draws: Array) -> Measured:
    """IQR/1.349: the SD of normal draws, yet defined for draws that have no variance."""
    low, high = quantile(draws, 0.25), quantile(draws, 0.75)
    # The two sample quartiles have correlation 1/3.
    mcse = math.sqrt(low.mcse**2 + high.mcse**2 - 2 / 3 * low.mcse * high.mcse)
    return Measured((high.value - low.value) / NORMAL_IQR, mcse / NORMAL_IQR)


def coverage(simulation: Simulation[Any], estimator: str, parameter: str) -> Measured:
    """How often the 95% interval holds the truth."""
    lower, upper = simulation.estimates[estimator, parameter].interval
    truth = simulation.truth[parameter]
    return share((lower <= truth) & (truth <= upper), lower)


def rejection(test: HypothesisTest) -> Measured:
    p = test.p
    return share(p < TEST_LEVEL, p)


def rejects(run: Simulation[Any], test: str) -> Measured:
    return rejection(run.tests[test])


def acceptance(test: HypothesisTest) -> Measured:
    """For a test of the true value, the coverage of the confidence set that inverts it."""
    p = test.p
    return share(p >= TEST_LEVEL, p)


def ratio_of_means(numerator: Array, denominator: Array) -> Measured:
    """For paired draws. Noise that the two share cancels, in the ratio and in its MCSE."""
    paired = np.isfinite(numerator + denominator)
    scale = float(denominator[paired].mean())
    ratio = float(numerator[paired].mean()) / scale
    return Measured(ratio, mean(numerator - ratio * denominator).mcse / abs(scale))
