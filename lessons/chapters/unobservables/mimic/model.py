"""The MIMIC model. The loadings show in Π and in Ω: ML uses both, and each shortcut one."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from scipy import special

from estimators import Latent, PathModel, mimic
from estimators.core.lazy import cached_property
from lessons.chapters.shared.heywood import heywood_marks
from lessons.chapters.shared.path_lesson import PathSettings, estimates_of, predictions
from lessons.chapters.shared.path_theory import Limits, distance_limits, likelihood_limits
from lessons.chapters.shared.path_world import Sample, World, into, out_of, variances
from lessons.montecarlo import Outcome, Prediction, number, sample_size
from lessons.montecarlo.outcome import Key

XS, YS = ("x1", "x2", "x3"), ("y1", "y2", "y3")
MODEL = PathModel({"x*": Latent(XS, YS)})
METHODS = ("ml", "factor", "gls")
KEYS = [*((method, "beta") for method in METHODS), ("ml", "theta"), ("factor", "theta")]


@dataclass(frozen=True)
class Settings(PathSettings):
    PARAMETERS: ClassVar = {"beta": ("x*", "y1"), "theta": ("y3", "y3")}

    n: int = sample_size(150, 25)
    signal: float = number(0.7, 0, 2, 0.1)
    disturbance: float = number(0.9, 0, 2, 0.1)
    noise: float = number(0.7, 0.1, 1.5, 0.1)

    @cached_property
    def world(self) -> World:
        alpha = self.signal * np.array([6, 3, 2]) / 7
        paths = into("x*", **dict(zip(XS, alpha.tolist(), strict=True))) | out_of("x*", y1=0.8, y2=0.7, y3=1)
        return World(XS, paths | variances(y1=1, y2=1, y3=self.noise**2) | {("x*", "x*"): self.disturbance**2})

    def limits(self, estimator: str) -> Limits:
        if estimator == "gls":
            return distance_limits(self.world, MODEL)
        free = [path for path in self.world.paths if path not in MODEL.anchors]
        return likelihood_limits(self.world, MODEL, free, by_mean=estimator == "ml")

    def chance_negative(self, estimator: str) -> float:
        return float(special.ndtr(-(self.noise**2) / self.sd(estimator, "theta")))


def analyse(sample: Sample, s: Settings) -> Outcome:
    fits = {method: mimic(MODEL, s.world.named(sample), method=method) for method in METHODS}
    return Outcome(estimates_of(fits, KEYS, s), {"lr": fits["ml"].likelihood_ratio()}, heywood_marks(**fits))


def theory(s: Settings) -> dict[Key, Prediction]:
    return predictions(s, KEYS, searched=METHODS)
