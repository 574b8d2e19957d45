"""Var(u | x) ∝ x^γ on a fixed, right-skewed x, so that a few observations have high leverage."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from estimators import Estimate, columns, fgls, ols, wls
from estimators.core.arrays import Array
from lessons.chapters.shared.processes import normal_scores
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, coefficient, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

ALPHA, BETA = 1.0, 1.0
ROBUST = ("hc0", "hc1", "hc2", "hc3")


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(40)
    gamma: float = number(2, -2, 4, 0.25)
    skew: float = number(0.5, 0.2, 0.8, 0.05)

    @property
    def x(self) -> Array:
        return np.exp(self.skew * normal_scores(self.n))

    @property
    def variance(self) -> Array:
        """Scaled to average one, so that γ moves the noise about without adding to it."""
        return self.x**self.gamma / (self.x**self.gamma).mean()

    @property
    def is_homoskedastic(self) -> bool:
        return self.gamma == 0

    @property
    def weights(self) -> Array:
        centred = self.x - self.x.mean()
        return centred / (centred @ centred)

    @property
    def ols_variance(self) -> float:
        return float(self.weights**2 @ self.variance)

    @property
    def gls_variance(self) -> float:
        centred = self.x - np.average(self.x, weights=1 / self.variance)
        return 1 / float((centred**2 / self.variance).sum())

    def mean_reported_variance(self, kind: str) -> float:
        """E(SE²), from E(eᵢ²) = (1 − 2hᵢᵢ)σᵢ² + Σⱼ hᵢⱼ²σⱼ²."""
        basis = np.linalg.qr(columns(1, self.x)).Q
        leverage = (basis**2).sum(axis=1)
        spilled = ((basis @ (basis.T * self.variance @ basis)) * basis).sum(axis=1)
        squares = (1 - 2 * leverage) * self.variance + spilled
        if kind == "ols":
            return float(squares.sum() / (self.n - 2) * (self.weights**2).sum())
        inflation = {
            "hc0": 1,
            "hc1": self.n / (self.n - 2),
            "hc2": 1 / (1 - leverage),
            "hc3": (1 - leverage) ** -2,
        }
        return float(self.weights**2 @ (inflation[kind] * squares))


class Sample(NamedTuple):
    y: Array


def draw(streams: Streams, s: Settings) -> Sample:
    return Sample(ALPHA + BETA * s.x + np.sqrt(s.variance) * streams.normal("e", s.n))


def fits(sample: Sample, s: Settings) -> dict[str, Estimate]:
    X = columns(1, s.x)
    plain = ols(sample.y, X)
    return {
        "ols": plain,
        **{kind: plain.with_cov(kind) for kind in ROBUST},
        "gls": wls(sample.y, X, s.variance),
        "fgls": fgls(sample.y, X, columns(1, np.log(s.x))),
    }


def analyse(sample: Sample, s: Settings) -> Outcome:
    return Outcome({(name, "beta"): coefficient(fit) for name, fit in fits(sample, s).items()})


def theory(s: Settings) -> dict[Key, Prediction]:
    plain, efficient = Bell(BETA, s.ols_variance**0.5), Bell(BETA, s.gls_variance**0.5)
    return {
        **{(name, "beta"): Prediction(BETA, plain) for name in ("ols", *ROBUST)},
        ("gls", "beta"): Prediction(BETA, efficient),
        ("fgls", "beta"): Prediction(BETA, approximate=efficient),
    }
