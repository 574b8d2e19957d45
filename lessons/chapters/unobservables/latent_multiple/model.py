"""Two unobservables with causes of their own, and the same indicators."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from estimators import DistanceFit, Latent, PathModel, minimum_distance
from estimators.core.arrays import Array
from estimators.core.lazy import cached_property
from lessons.chapters.shared.path_lesson import PathSettings, estimate_of, estimates_of, predictions
from lessons.chapters.shared.path_theory import Limit, Limits, distance_limits
from lessons.chapters.shared.path_world import Sample, World, into, out_of, variances
from lessons.montecarlo import Estimates, Outcome, Prediction, number
from lessons.montecarlo.outcome import Key

XS, YS = ("x1", "x2", "x3", "x4"), ("y1", "y2", "y3")
FIRST = {"x1*": Latent(XS[:2], YS[::-1])}
MODELS = {
    "joint": PathModel({**FIRST, "x2*": Latent(XS[2:], YS)}),
    "partialled": PathModel(FIRST, dict.fromkeys(YS, XS[2:])),
    "alone": PathModel(FIRST),
}
KEYS = [(name, "beta") for name in MODELS]


@dataclass(frozen=True)
class Settings(PathSettings):
    PARAMETERS: ClassVar = {"beta": ("x1*", "y2")}

    rho: float = number(0.6, 0, 0.99, 0.03)
    second: float = number(1, 0, 2, 0.1)
    contrast: float = number(-0.7, -1.5, 1.5, 0.1)
    alike: float = number(0.5, 0, 1, 0.1)

    @cached_property
    def world(self) -> World:
        """At `alike` = 1 the two blocks of causes are mixed in the same proportions, and at 0 in orthogonal ones."""
        turn = (1 - self.alike) * np.pi / 2
        across, up = self.second * np.array([[np.cos(turn), np.sin(turn)], [-np.sin(turn), np.cos(turn)]]) @ [0.8, 0.6]
        paths = into("x1*", x1=0.8, x2=0.6) | into("x2*", x3=across, x4=up)
        paths |= out_of("x1*", y1=1, y2=0.6, y3=0.3) | out_of("x2*", y1=0.3, y2=self.contrast, y3=1)
        return World(XS, paths | variances(y1=1, y2=1, y3=1), {("x1", "x3"): self.rho, ("x2", "x4"): self.rho})

    def limits(self, estimator: str) -> Limits:
        """All three weight by the inverse of Ω = I. Alone, the omitted unobservable is no random error."""
        limits = distance_limits(self.world, MODELS[estimator], np.eye(3))
        return {path: Limit(limit.value) for path, limit in limits.items()} if estimator == "alone" else limits


def fits(data: dict[str, Array]) -> dict[str, DistanceFit]:
    found = {name: minimum_distance(MODELS[name], data) for name in ("joint", "partialled")}
    return found | {"alone": minimum_distance(MODELS["alone"], data, weight=found["partialled"].weight)}


def analyse(sample: Sample, s: Settings) -> Outcome:
    fitted = fits(s.world.named(sample))
    estimates = estimates_of(fitted, KEYS, s)
    # Its own standard error would count the other unobservable as noise.
    estimates["alone", "beta"] = Estimates(estimates["alone", "beta"].value)
    second = estimate_of(fitted["joint"], ("x2*", "y2")).value
    return Outcome(estimates, {"restrictions": fitted["joint"].restriction_test()}, {"second_loading": second})


def theory(s: Settings) -> dict[Key, Prediction]:
    return predictions(s, KEYS, searched=["joint"])
