"""An equation for x* identifies the slope, and with more assumptions the error variances."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from estimators import Latent, LinearSystem, PathModel, columns, mimic, minimum_distance, ols, three_sls, tsls
from estimators.core.lazy import cached_property
from lessons.chapters.shared.heywood import heywood_marks
from lessons.chapters.shared.path_lesson import PathSettings, estimates_of, predictions
from lessons.chapters.shared.path_theory import UNIDENTIFIED, Limit, Limits, instrumented_limits, likelihood_limits
from lessons.chapters.shared.path_world import Sample, World, into, out_of, variances
from lessons.montecarlo import Outcome, Prediction, coefficient, number
from lessons.montecarlo.outcome import Key

ZS = ("z1", "z2", "z3")
SLOPE, NOISE = ("x*", "y"), ("x", "x")
MODEL = PathModel({"x*": Latent(ZS, ["y", "x"])}, constant=False)
SYSTEM = LinearSystem({"y": ["x"], "x": ZS}, ZS)
SLOPES = [(name, "beta") for name in ("ols", "2sls", "3sls", "gls")]
VARIANCES = [("exact_auxiliary", "noise"), ("ml", "noise")]


@dataclass(frozen=True)
class Settings(PathSettings):
    PARAMETERS: ClassVar = {"beta": SLOPE, "noise": NOISE}

    beta: float = number(1, 0, 2, 0.1)
    signal: float = number(0.7, 0.1, 1.5, 0.1)
    var_epsilon: float = number(0.4, 0, 1, 0.05)
    var_delta: float = number(0.5, 0.1, 1.5, 0.05)
    rho: float = number(0, -0.8, 0.8, 0.1)

    @property
    def shared(self) -> float:
        """Cov(u, δ)."""
        return self.rho * float(np.sqrt(0.5 * self.var_delta))

    @cached_property
    def world(self) -> World:
        paths = into("x*", **{z: self.signal * part / 7 for z, part in zip(ZS, (6, 3, 2), strict=True)})
        paths |= out_of("x*", y=self.beta, x=1) | variances(y=0.5, x=self.var_delta) | {("x*", "x*"): self.var_epsilon}
        return World(ZS, paths, {("y", "x"): self.shared})

    def limits(self, estimator: str) -> Limits:
        if estimator == "exact_auxiliary":
            return {NOISE: Limit(self.var_delta + self.var_epsilon)}
        if estimator != "ml":
            return {SLOPE: instrumented_limits(self.world, {"y": ["x"]}, ["x"] if estimator == "ols" else ZS)["x", "y"]}
        if self.rho:
            return {NOISE: Limit(self.var_delta - self.shared / self.beta) if self.beta else UNIDENTIFIED}
        return likelihood_limits(self.world, MODEL, [path for path in self.world.paths if path not in MODEL.anchors])


def analyse(sample: Sample, s: Settings) -> Outcome:
    data = s.world.named(sample)
    y, x, Z = data["y"], data["x"][..., None], columns(*(data[z][0] for z in ZS))
    two_stage, distance = tsls(y, None, x, Z), minimum_distance(MODEL, data)
    slopes = [coefficient(fit, 0) for fit in (ols(y, x), two_stage, three_sls(SYSTEM, data), distance)]
    fits = {"exact_auxiliary": mimic(MODEL, data, disturbances="none"), "ml": mimic(MODEL, data)}
    estimates = dict(zip(SLOPES, slopes, strict=True)) | estimates_of(fits, VARIANCES, s)
    extras = {"liml": two_stage.as_liml().params[:, 0], **heywood_marks(**fits)}
    return Outcome(estimates, {"restrictions": distance.restriction_test()}, extras)


def theory(s: Settings) -> dict[Key, Prediction]:
    return predictions(s, SLOPES + VARIANCES, ["ols", "2sls", "3sls", "exact_auxiliary"], ["exact_auxiliary", "ml"])
