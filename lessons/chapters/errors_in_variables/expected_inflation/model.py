"""Wages and the interest rate follow expected inflation, which a survey measures with error."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from estimators import (
    Estimate,
    HypothesisTest,
    Latent,
    LinearSystem,
    MimicFit,
    PathModel,
    mimic,
    system_tsls,
    three_sls,
)
from estimators.core.arrays import Array
from estimators.core.lazy import cached_property
from estimators.latent.model import Path
from lessons.chapters.shared.heywood import heywood_marks
from lessons.chapters.shared.path_lesson import PathSettings, estimate_of, predictions
from lessons.chapters.shared.path_theory import Limits, instrumented_limits, likelihood_limits
from lessons.chapters.shared.path_world import Sample, World, into, out_of, variances
from lessons.montecarlo import Outcome, Prediction, number, sample_size
from lessons.montecarlo.outcome import Key

CAUSES, OTHERS = ["past", "money"], ["U", "V"]
HIDDEN, SLOPE = "survey*", -0.5
EQUATIONS = {"wage": ["survey", "U"], "interest": ["survey", "V"]}
MODEL = PathModel({HIDDEN: Latent(CAUSES, [*EQUATIONS, "survey"])}, {"wage": ["U"], "interest": ["V"]}, constant=False)
# With every regressor its own instrument, 2SLS is OLS.
SYSTEMS = {
    "proxy": LinearSystem(EQUATIONS, ["survey", *OTHERS]),
    "3sls": LinearSystem({**EQUATIONS, "survey": CAUSES}, CAUSES + OTHERS),
}
ESTIMATORS = ("proxy", "3sls", "ml")
KEYS = [(name, parameter) for parameter in ("beta", "fisher") for name in ESTIMATORS]


@dataclass(frozen=True)
class Settings(PathSettings):
    PARAMETERS: ClassVar = {"beta": ("survey", "wage"), "fisher": ("survey", "interest")}

    n: int = sample_size(100, 25)
    beta: float = number(1, 0.3, 1, 0.05)
    var_delta: float = number(0.5, 0.05, 1.5, 0.05)
    signal: float = number(0.7, 0, 1.5, 0.1)
    disturbance: float = number(0.8, 0, 1.5, 0.1)

    @cached_property
    def world(self) -> World:
        paths = into(HIDDEN, past=0.8 * self.signal, money=0.6 * self.signal) | {(HIDDEN, HIDDEN): self.disturbance**2}
        paths |= out_of(HIDDEN, wage=self.beta, interest=1, survey=1) | into("wage", U=SLOPE) | into("interest", V=0.4)
        return World(CAUSES + OTHERS, paths | variances(wage=0.4, interest=0.3, survey=self.var_delta))

    def limits(self, estimator: str) -> Limits:
        if estimator in SYSTEMS:
            system = SYSTEMS[estimator]
            return instrumented_limits(self.world, system.equations, system.exogenous, jointly=estimator == "3sls")
        found = likelihood_limits(self.world, MODEL, [path for path in self.world.paths if path not in MODEL.anchors])
        return {path: found[self.world.behind(path)] for path in self.PARAMETERS.values()}


def fits(data: dict[str, Array]) -> tuple[dict[str, Estimate], MimicFit]:
    best = mimic(MODEL, data)
    return {"proxy": system_tsls(SYSTEMS["proxy"], data), "3sls": three_sls(SYSTEMS["3sls"], data), "ml": best}, best


def fitted_path(s: Settings, estimator: str, path: Path) -> Path:
    return s.world.behind(path) if estimator == "ml" else path


def analyse(sample: Sample, s: Settings) -> Outcome:
    fitted, best = fits(s.world.named(sample))
    estimates = {(name, of): estimate_of(fitted[name], fitted_path(s, name, s.PARAMETERS[of])) for name, of in KEYS}
    tests = {}
    for name in ESTIMATORS:
        beta = estimates[name, "beta"]
        tests[name] = HypothesisTest("t", (beta.value - 1) / np.asarray(beta.se), "t", (np.inf,))
    return Outcome(estimates, tests, heywood_marks(ml=best))


def theory(s: Settings) -> dict[Key, Prediction]:
    return predictions(s, KEYS, with_moments=["proxy"], searched=["ml"])
