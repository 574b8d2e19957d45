"""Three rules for the order of a pure AR or a pure MA."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from estimators import (
    ARMA,
    OrderComparison,
    autocorrelations,
    compare_ar_orders,
    compare_orders,
    partial_autocorrelations,
)
from estimators.core.arrays import Array
from estimators.timeseries.lag_polynomials import from_partials
from lessons.chapters.arma.series import Series, shocks, stationary_series
from lessons.chapters.shared.normal_theory import COVERAGE
from lessons.montecarlo import BaseSettings, Estimates, Outcome, Prediction, Streams, choice, count, number, sample_size
from lessons.montecarlo.outcome import Key

RULES = ("aic", "bic", "cut_off")
CRITICAL = 1.96


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(100, 30, 2000)
    family: str = choice("ar", ("ar", "ma"))
    order: int = count(2, 0, 3)
    last: float = number(0.3, 0.1, 0.8, 0.05)
    spare: int = count(3, 1, 5)

    @property
    def most(self) -> int:
        return self.order + self.spare

    @property
    def process(self) -> ARMA:
        """The last coefficient is `last`, and the polynomial is stable whatever that is."""
        partials = np.array([0.5] * (self.order - 1) + [self.last])[: self.order]
        return ARMA(from_partials(partials)[0]) if self.family == "ar" else ARMA(ma=-from_partials(-partials)[0])

    @property
    def detectable(self) -> bool:
        """Whether the longest series on offer all but never gets too low an order."""
        return self.order == 0 or self.last >= 0.15

    def not_overfitting(self, penalty: float) -> float:
        """The chance that a walk with steps χ²(1) − `penalty` stays below zero for `spare` steps (Spitzer)."""
        steps = np.arange(1, self.spare + 1)
        below, chances = special.chdtr(steps, penalty * steps), [1.0]
        for m in steps:
            chances.append(below[:m] @ chances[::-1] / m)
        return chances[-1]

    @property
    def no_false_alarm(self) -> float:
        return COVERAGE**self.spare


def draw(streams: Streams, s: Settings) -> Series:
    return stationary_series(streams, s.process, shocks(streams, s.n))


def compare(y: Array, s: Settings) -> OrderComparison:
    return compare_ar_orders(y, s.most) if s.family == "ar" else compare_orders(y, [(0, q) for q in range(s.most + 1)])


def correlogram(y: Array, s: Settings, lags: int) -> tuple[Array, Array]:
    """The correlations that should cut off, from lag 1, and each one's band if all later ones are zero."""
    if s.family == "ar":
        values = partial_autocorrelations(y, lags)[..., 1:]
        return values, np.full(values.shape, CRITICAL / np.sqrt(s.n))
    values = autocorrelations(y, lags)
    return values[..., 1:], CRITICAL * np.sqrt((2 * np.cumsum(values[..., :-1] ** 2, axis=-1) - 1) / s.n)


def analyse(sample: Series, s: Settings) -> Outcome:
    compared, (values, band) = compare(sample.y, s), correlogram(sample.y, s, s.most)
    outside = np.abs(values) > band
    chosen = {name: compared.best(name).sum(axis=-1) for name in ("aic", "bic")}
    chosen["cut_off"] = (outside * np.arange(1.0, s.most + 1)).max(axis=-1)
    extras = {"false_alarm": outside[:, s.order].astype(float)}
    return Outcome({(name, "order"): Estimates(value) for name, value in chosen.items()}, extras=extras)


def theory(s: Settings) -> dict[Key, Prediction]:
    return {
        (name, "order"): Prediction(s.order if name == "bic" else None, may_fail=s.family == "ma") for name in RULES
    }
