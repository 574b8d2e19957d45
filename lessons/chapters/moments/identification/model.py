"""Two endogenous regressors. Each instrument pushes them in a direction of its own."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from estimators import linear_gmm
from estimators.core.arrays import Array, times
from lessons.chapters.shared.processes import correlated, normal_columns
from lessons.montecarlo import BaseSettings, Estimates, Outcome, Prediction, Streams, count, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

BETA = np.array([1.0, 1.0])
STRENGTH = 0.6
# The error's correlation with the first regressor's own noise.
RHO = 0.6
# How far each instrument's direction is turned from the first's, in units of the `angle` control.
TURNS = np.array([0, 1, -1, 0.5, -0.5])
START_SD = 0.6


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(100, 20)
    instruments: int = count(3, 1, 5)
    angle: float = number(50, 0, 90, 5)

    @property
    def first_stage(self) -> Array:
        """`(L, 2)`. The first instrument moves both regressors alike."""
        directions = np.radians(45 + self.angle * TURNS[: self.instruments])
        return STRENGTH * np.c_[np.cos(directions), np.sin(directions)]

    @property
    def identified(self) -> bool:
        return self.instruments > 1 and self.angle > 0

    @property
    def clearly_identified(self) -> bool:
        return self.instruments > 1 and self.angle >= 20

    @property
    def rank(self) -> int:
        return 1 + self.identified

    @property
    def sd(self) -> float:
        return float(np.sqrt(np.linalg.inv(self.first_stage.T @ self.first_stage)[0, 0] / self.n))


class Sample(NamedTuple):
    Z: Array
    X: Array
    y: Array
    start: Array


def draw(streams: Streams, s: Settings) -> Sample:
    Z, noise = normal_columns(streams, "z", s.n, s.instruments), normal_columns(streams, "v", s.n, 2)
    X = Z @ s.first_stage + noise
    y = X @ BETA + correlated(noise[..., 0], streams.normal("e", s.n), RHO)
    return Sample(Z, X, y, BETA + START_SD * streams.normal("start", 2))


def analyse(sample: Sample, s: Settings) -> Outcome:
    if s.instruments == 1:
        # The estimators refuse this model. A plain search does not: it stops at the nearest point of the valley.
        slope, level = times(sample.X.mT, sample.Z[..., 0]), np.vecdot(sample.y, sample.Z[..., 0])
        params = sample.start + slope * ((level - np.vecdot(slope, sample.start)) / np.vecdot(slope, slope))[:, None]
        errors, objective = [None, None, None], (level - np.vecdot(slope, params)) ** 2 / s.n
    else:
        fit = linear_gmm(sample.y, None, sample.X, sample.Z, method="one-step")
        params, errors, objective = fit.params, [*fit.se.T, np.sqrt(fit.cov.sum(axis=(1, 2)))], fit.objective
    values = {"beta1": params[:, 0], "beta2": params[:, 1], "total": params.sum(axis=1)}
    estimates = {("gmm", name): Estimates(value, se) for (name, value), se in zip(values.items(), errors, strict=True)}
    return Outcome(estimates, extras={"objective": objective})


def theory(s: Settings) -> dict[Key, Prediction]:
    limit, moments = 1.0 if s.identified else None, s.instruments > 3
    return {
        ("gmm", "beta1"): Prediction(limit, approximate=Bell(1, s.sd) if s.identified else None, moments=moments),
        ("gmm", "beta2"): Prediction(limit, moments=moments),
        ("gmm", "total"): Prediction(2.0, moments=moments),
    }
