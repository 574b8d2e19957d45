"""A two-factor MIMIC model, a model with zero loadings, and exploratory factor analysis of the residuals."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np
import scipy

from estimators import FactorFit, Latent, MimicFit, PathModel, factor_analysis, mimic
from estimators.core.arrays import Array
from estimators.core.lazy import cached_property
from lessons.chapters.shared.heywood import heywood_marks
from lessons.chapters.shared.path_lesson import PathSettings, estimates_of, predictions
from lessons.chapters.shared.path_theory import UNIDENTIFIED, Limit, Limits, likelihood_limits
from lessons.chapters.shared.path_world import Sample, World, into, variances
from lessons.montecarlo import Outcome, Prediction, coefficient, number
from lessons.montecarlo.outcome import Key

XS, YS, FACTORS = ("x1", "x2", "x3", "x4"), ("y1", "y2", "y3", "y4", "y5", "y6"), ("x1*", "x2*")
MODELS = {
    "ml": PathModel({"x1*": Latent(XS[:2], YS[::-1]), "x2*": Latent(XS[2:], YS)}),
    "confirmatory": PathModel({"x1*": Latent(XS[:2], YS[2::-1]), "x2*": Latent(XS[2:], YS[3:])}),
}
BY_PATHS = [("ml", "own"), ("confirmatory", "own"), ("ml", "cross")]
BY_ROTATION = {("exploratory", "own"): "loading:factor1:y1", ("exploratory", "cross"): "loading:factor2:y1"}


@dataclass(frozen=True)
class Settings(PathSettings):
    PARAMETERS: ClassVar = {"own": ("x1*", "y1"), "cross": ("x2*", "y1")}

    cross: float = number(0.4, 0, 0.7, 0.05)
    signal: float = number(0.8, 0, 1.5, 0.1)
    noise: float = number(0.6, 0.3, 1.2, 0.1)

    @property
    def loadings(self) -> Array:
        return np.array([[0.9, 0.8, 0.7, 0, 0, 0], [*(self.cross * np.array([1, 0.6, 1.3])), 0.7, 0.8, 0.9]]).T

    @cached_property
    def world(self) -> World:
        first, second = 0.8 * self.signal, 0.6 * self.signal
        paths = into("x1*", x1=first, x2=second) | into("x2*", x3=first, x4=second)
        paths |= {(FACTORS[h], YS[i]): float(value) for (i, h), value in np.ndenumerate(self.loadings)}
        return World(XS, paths | variances(**dict.fromkeys(YS, self.noise**2), **dict.fromkeys(FACTORS, 1.0)))

    def limits(self, estimator: str) -> Limits:
        if estimator == "exploratory":
            turned = self.loadings @ rotation(varimax_angle(self.loadings))
            return {(factor, "y1"): Limit(float(turned[0, h])) for h, factor in enumerate(FACTORS)}
        if estimator == "confirmatory" and self.cross:
            return dict.fromkeys(self.PARAMETERS.values(), UNIDENTIFIED)
        return likelihood_limits(self.world, MODELS[estimator], [*MODELS[estimator].paths, *((y, y) for y in YS)])


def rotation(angle: float) -> Array:
    """Loadings times this are their coordinates on axes turned anticlockwise by `angle`."""
    return np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])


def varimax_angle(loadings: Array) -> float:
    rows = loadings / np.linalg.norm(loadings, axis=1, keepdims=True)
    found = scipy.optimize.minimize_scalar(
        lambda angle: -((rows @ rotation(angle)) ** 2).var(axis=0).sum(), bounds=(-0.4, 0.75), options={"xatol": 1e-10}
    )
    return float(found.x)


def fit_paths(data: dict[str, Array], estimator: str) -> MimicFit:
    return mimic(MODELS[estimator], data, normalisation="disturbance")


def explore(data: dict[str, Array]) -> FactorFit:
    """The causes are orthonormal and the same in every sample, so one projection gives all the residuals."""
    X, Y = np.array([data[x][0] for x in XS]), np.stack([data[y] for y in YS], axis=-2)
    residuals = Y - (Y @ X.T / X.shape[1]) @ X
    return factor_analysis(residuals.mT, 2, standardised=False, names=YS)


def analyse(sample: Sample, s: Settings) -> Outcome:
    data = s.world.named(sample)
    fits, explored = {name: fit_paths(data, name) for name in MODELS}, explore(data)
    rotated = {key: coefficient(explored, explored.position(name)) for key, name in BY_ROTATION.items()}
    tests = {f"lr_{name}": fit.likelihood_ratio() for name, fit in fits.items()}
    tests["lr_exploratory"] = explored.likelihood_ratio()
    return Outcome(estimates_of(fits, BY_PATHS, s) | rotated, tests, heywood_marks(**fits, exploratory=explored))


def theory(s: Settings) -> dict[Key, Prediction]:
    return predictions(s, [*BY_PATHS, *BY_ROTATION], ["own", "cross"], searched=[*MODELS, "exploratory"])
