"""One unobservable by minimum distance, under four weight matrices."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from estimators import DistanceFit, Latent, PathModel, minimum_distance
from estimators.core.arrays import Array
from estimators.core.lazy import cached_property
from lessons.chapters.shared.path_lesson import PathSettings, estimates_of, predictions
from lessons.chapters.shared.path_theory import Limits, distance_limits
from lessons.chapters.shared.path_world import Sample, World, into, out_of, variances
from lessons.montecarlo import Estimates, Outcome, Prediction, number, sample_size
from lessons.montecarlo.outcome import Key

XS, YS = ("x1", "x2", "x3"), ("y1", "y2", "y3")
MODEL = PathModel({"x*": Latent(XS, YS)})
WEIGHTS = ("identity", "known", "gls", "iterated")
KEYS = [*((name, "alpha") for name in WEIGHTS), ("identity", "beta"), ("gls", "beta")]


@dataclass(frozen=True)
class Settings(PathSettings):
    PARAMETERS: ClassVar = {"alpha": ("x3", "x*"), "beta": ("x*", "y1")}

    n: int = sample_size(100, 25)
    signal: float = number(1.5, 0, 2.5, 0.1)
    noise: float = number(3, 0.5, 4, 0.1)
    rho: float = number(0, -0.9, 0.9, 0.1)

    @cached_property
    def world(self) -> World:
        alpha = self.signal * np.array([6, 3, 2]) / 7
        paths = into("x*", **dict(zip(XS, alpha.tolist(), strict=True))) | out_of("x*", y1=0.8, y2=1.2, y3=1)
        return World(XS, paths | variances(y1=1, y2=self.noise**2, y3=1), {("y2", "y3"): self.rho * self.noise})

    @property
    def precision(self) -> Array:
        shared = self.rho * self.noise
        return np.linalg.inv(np.array([[1, 0, 0], [0, self.noise**2, shared], [0, shared, 1]]))

    def limits(self, estimator: str) -> Limits:
        return distance_limits(self.world, MODEL, np.eye(3) if estimator in ("identity", "wrong_formula") else None)


def fit(data: dict[str, Array], s: Settings, weight: str) -> DistanceFit:
    return minimum_distance(MODEL, data, weight=s.precision if weight == "known" else weight)


def analyse(sample: Sample, s: Settings) -> Outcome:
    fits = {name: fit(s.world.named(sample), s, name) for name in WEIGHTS}
    estimates, j = estimates_of(fits, KEYS, s), fits["identity"].path(*s.PARAMETERS["alpha"])
    careless = Estimates(estimates["identity", "alpha"].value, np.sqrt(fits["identity"].efficient_cov[..., j, j]))
    return Outcome(estimates | {("wrong_formula", "alpha"): careless})


def theory(s: Settings) -> dict[Key, Prediction]:
    return predictions(s, [*KEYS, ("wrong_formula", "alpha")], with_moments=["alpha"], searched=["iterated"])
