"""Two outcomes that move each other, and an unobservable that moves both."""

from dataclasses import dataclass
from typing import ClassVar

from estimators import Latent, PathModel, columns, minimum_distance, ols
from estimators.core.lazy import cached_property
from lessons.chapters.shared.path_lesson import PathSettings, estimates_of, predictions
from lessons.chapters.shared.path_theory import Limits, distance_limits, equicorrelated, instrumented_limits
from lessons.chapters.shared.path_world import Sample, World, into, out_of, variances
from lessons.montecarlo import Outcome, Prediction, coefficient, number
from lessons.montecarlo.outcome import Key

XS, YS = ("x1", "x2", "x3", "x4", "x5"), ("y1", "y2")
DIRECT = {"y1": ["y2", "x3", "x4"], "y2": ["y1", "x5"]}
MODELS = {
    "gls": PathModel({"x*": Latent(XS[:3], YS)}, DIRECT),
    # With x₂ free in both equations, the model is just identified and its reduced form is solved exactly.
    "ils": PathModel({"x*": Latent(["x1", "x3"], YS)}, {y: [*listed, "x2"] for y, listed in DIRECT.items()}),
}
NAIVE = [*XS[:4], "y2"]
BY_DISTANCE = [(name, parameter) for parameter in ("feedback", "beta") for name in MODELS]


@dataclass(frozen=True)
class Settings(PathSettings):
    PARAMETERS: ClassVar = {"feedback": ("y2", "y1"), "beta": ("x*", "y1")}

    gamma25: float = number(0.8, 0, 1.5, 0.05)
    gamma14: float = number(0.8, 0, 1.5, 0.05)
    own: float = number(0.6, 0, 1.5, 0.05)
    rho: float = number(0.5, -0.9, 0.9, 0.1)

    @cached_property
    def world(self) -> World:
        paths = into("x*", x1=0.6 * self.own, x2=1.2 * self.own, x3=0.5) | out_of("x*", y1=0.7, y2=1)
        paths |= into("y1", y2=-0.5, x3=0.4, x4=self.gamma14) | into("y2", y1=0.4, x5=self.gamma25)
        return World(XS, paths | variances(y1=1, y2=1), equicorrelated(XS, 0.2) | {YS: self.rho})

    def limits(self, estimator: str) -> Limits:
        if estimator == "ols":
            return instrumented_limits(self.world, {"y1": NAIVE}, NAIVE)
        return distance_limits(self.world, MODELS[estimator])


def analyse(sample: Sample, s: Settings) -> Outcome:
    data = s.world.named(sample)
    fits = {name: minimum_distance(model, data) for name, model in MODELS.items()}
    naive = coefficient(ols(data["y1"], columns(1, *(data[name] for name in NAIVE))))
    estimates = {("ols", "feedback"): naive} | estimates_of(fits, BY_DISTANCE, s)
    return Outcome(estimates, {"restrictions": fits["gls"].restriction_test()})


def theory(s: Settings) -> dict[Key, Prediction]:
    return predictions(s, [("ols", "feedback"), *BY_DISTANCE], with_moments=["ols"], searched=MODELS)
