"""Direct effects. x₃ is a cause that also acts directly, and x₄ only acts directly."""

from dataclasses import dataclass
from typing import ClassVar

from estimators import Latent, LinearSystem, PathModel, fiml, minimum_distance
from estimators.core.lazy import cached_property
from lessons.chapters.shared.path_lesson import PathSettings, estimate_of, estimates_of, predictions
from lessons.chapters.shared.path_theory import Limits, distance_limits, equicorrelated
from lessons.chapters.shared.path_world import Sample, World, into, out_of, variances
from lessons.montecarlo import Outcome, Prediction, number
from lessons.montecarlo.outcome import Key

XS, YS = ("x1", "x2", "x3", "x4"), ("y1", "y2", "y3")
BOTH, LATENT = ("x3", "x4"), {"x*": Latent(XS[:3], YS)}
MODELS = {
    "separate": PathModel({"x*": Latent(XS[:2], YS)}, dict.fromkeys(YS, BOTH)),
    "just": PathModel(LATENT, {"y1": BOTH, "y2": BOTH, "y3": ["x4"]}),
    "prime": PathModel(LATENT, {"y1": BOTH, "y2": BOTH}),
    "over": PathModel(LATENT, {"y1": BOTH, "y2": ["x4"], "y3": ["x4"]}),
}
# The pure-anchor model with y₃ put in the place of x*.
SYSTEM = LinearSystem({"y1": ["one", "y3", *BOTH], "y2": ["one", "y3", *BOTH], "y3": ["one", *XS[:3]]}, ["one", *XS])
KEYS = [*((name, "beta") for name in MODELS), ("just", "gamma"), ("over", "gamma")]


@dataclass(frozen=True)
class Settings(PathSettings):
    PARAMETERS: ClassVar = {"beta": ("x*", "y2"), "gamma": ("x3", "y1")}

    own: float = number(0.5, 0, 1.5, 0.05)
    shared: float = number(1, 0, 1.5, 0.1)
    leak: float = number(0, 0, 0.6, 0.05)
    rho: float = number(0.3, 0, 0.8, 0.1)

    @cached_property
    def world(self) -> World:
        paths = into("x*", x1=self.own, x2=0.6 * self.own, x3=self.shared) | out_of("x*", y1=0.8, y2=0.6, y3=1)
        paths |= out_of("x3", y1=0.5, y2=self.leak) | out_of("x4", y1=0.4, y2=-0.5)
        return World(XS, paths | variances(y1=1, y2=1, y3=1), equicorrelated(XS, self.rho))

    def limits(self, estimator: str) -> Limits:
        return distance_limits(self.world, MODELS[estimator])


def analyse(sample: Sample, s: Settings) -> Outcome:
    data = s.world.named(sample)
    fits = {
        name: minimum_distance(model, data, weight="ml" if name == "prime" else "gls") for name, model in MODELS.items()
    }
    as_system = estimate_of(fiml(SYSTEM, {**data, "one": data["x1"] ** 0}), ("y3", "y2"))
    return Outcome(
        estimates_of(fits, KEYS, s), {"restrictions": fits["over"].restriction_test()}, {"fiml": as_system.value}
    )


def theory(s: Settings) -> dict[Key, Prediction]:
    return predictions(s, KEYS, searched=["over", "prime"])
