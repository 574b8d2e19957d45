"""The mismeasured x₁ is made endogenous, and the three equations are estimated together."""

from dataclasses import dataclass
from typing import ClassVar

from estimators import LinearSystem, fiml, system_tsls, three_sls
from estimators.core.lazy import cached_property
from lessons.chapters.shared.path_lesson import PathSettings, estimates_of, predictions
from lessons.chapters.shared.path_theory import Limits, instrumented_limits
from lessons.chapters.shared.path_world import Sample, World, into, variances
from lessons.montecarlo import Outcome, Prediction, number
from lessons.montecarlo.outcome import Key

EQUATIONS = {"y1": ["y2", "x1", "x2"], "y2": ["y1", "x3", "x4"]}
INSIDE, OUTSIDE = ["x2", "x3", "x4"], ["z1", "z2"]
WHOLE = LinearSystem(EQUATIONS, ["x1", *INSIDE, *OUTSIDE], ["x1"]).with_auxiliary_equations()
SYSTEMS = {
    "naive": LinearSystem(EQUATIONS, ["x1", *INSIDE, *OUTSIDE]),
    "inside": LinearSystem(EQUATIONS, ["x1", *INSIDE], ["x1"]).with_auxiliary_equations(),
    **dict.fromkeys(("2sls", "3sls", "fiml"), WHOLE),
}
KEYS = [(name, parameter) for parameter in ("gamma", "clean") for name in SYSTEMS]


@dataclass(frozen=True)
class Settings(PathSettings):
    PARAMETERS: ClassVar = {"gamma": ("x1", "y1"), "clean": ("x3", "y2")}

    var_delta: float = number(0.5, 0.05, 1.5, 0.05)
    rho: float = number(0.8, -0.9, 0.9, 0.1)
    inside: float = number(0.6, 0, 1.2, 0.1)
    outside: float = number(0.6, 0, 1.2, 0.1)

    @cached_property
    def world(self) -> World:
        paths = into("x1*", x3=self.inside, z1=0.8 * self.outside, z2=0.6 * self.outside)
        paths |= {("x1*", "x1"): 1, ("x1*", "x1*"): 0.3, ("x1*", "y1"): 1} | into("y1", y2=-0.5, x2=0.5)
        paths |= into("y2", y1=0.4, x3=0.6, x4=1) | variances(y1=1, y2=1, x1=self.var_delta)
        return World([*INSIDE, *OUTSIDE], paths, {("y1", "y2"): self.rho})

    def limits(self, estimator: str) -> Limits:
        system = SYSTEMS[estimator]
        return instrumented_limits(self.world, system.equations, system.exogenous, jointly=estimator != "2sls")


def analyse(sample: Sample, s: Settings) -> Outcome:
    data = s.world.named(sample)
    joint = {name: three_sls(SYSTEMS[name], data) for name in ("naive", "inside", "3sls")}
    fits = {**joint, "2sls": system_tsls(WHOLE, data), "fiml": fiml(WHOLE, data)}
    tests = {f"sargan_{name}": joint[name].restriction_test() for name in ("naive", "3sls")}
    return Outcome(estimates_of(fits, KEYS, s), tests)


def theory(s: Settings) -> dict[Key, Prediction]:
    return predictions(s, KEYS, searched=["fiml"])
