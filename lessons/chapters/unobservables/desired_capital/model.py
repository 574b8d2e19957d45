"""Investment closes a share of the gap between a desired stock and the actual one. A noisy survey reports the gap."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from scipy import linalg

from estimators import DistanceFit, Latent, PathModel, columns, minimum_distance, ols
from estimators.core.arrays import Array
from estimators.core.lazy import cached_property
from lessons.chapters.shared.path_lesson import PathSettings, estimates_of, predictions
from lessons.chapters.shared.path_theory import Limits, distance_limits, instrumented_limits
from lessons.chapters.shared.path_world import Sample, World, into, out_of, variances
from lessons.chapters.shared.processes import recursion
from lessons.montecarlo import Estimates, Outcome, Prediction, Streams, coefficient, number, sample_size
from lessons.montecarlo.outcome import Key

GIVEN, TARGET = ("X", "L", "K"), np.array([2, 0.5])
MODEL = PathModel({"gap*": Latent(GIVEN, ["I", "S"])})
STOCK = ("K", "gap*")
KEYS = [("proxy", "speed"), *((name, parameter) for parameter in ("speed", "beta") for name in ("ils", "gls"))]


@dataclass(frozen=True)
class Settings(PathSettings):
    PARAMETERS: ClassVar = {"speed": ("gap*", "I"), "beta": ("X", "gap*")}

    n: int = sample_size(100, 25)
    speed: float = number(0.2, 0.02, 0.9, 0.02)
    survey: float = number(1.5, 0.2, 4, 0.1)
    shock: float = number(0.5, 0.1, 1.5, 0.1)
    persistence: float = number(0.8, 0, 0.95, 0.05)

    @cached_property
    def stationary(self) -> Array:
        """The covariance of output, funds and last period's stock, which follow a VAR(1)."""
        phi = self.persistence
        step = np.array([[phi, 0, 0], [0, phi, 0], [*(self.speed * TARGET), 1 - self.speed]])
        return linalg.solve_discrete_lyapunov(step, np.diag([1 - phi**2, 1 - phi**2, self.shock**2]))

    @cached_property
    def world(self) -> World:
        paths = into("gap*", X=TARGET[0], L=TARGET[1], K=-1) | out_of("gap*", I=self.speed, S=1)
        paths |= variances(K=self.stationary[2, 2], I=self.shock**2, S=self.survey**2)
        return World(GIVEN, paths, {("X", "K"): self.stationary[0, 2], ("L", "K"): self.stationary[1, 2]})

    def limits(self, estimator: str) -> Limits:
        if estimator == "proxy":
            return {("gap*", "I"): instrumented_limits(self.world, {"I": ["S"]}, ["S"])["S", "I"]}
        if estimator == "gls":
            return distance_limits(self.world, MODEL, fixed=[STOCK])
        # Investment alone: the coefficient −1 gives the gap its scale, so the loading is free.
        return distance_limits(self.world, MODEL, np.diag([1, 1e-12]), fixed=[STOCK])


def draw(streams: Streams, s: Settings) -> Sample:
    start = streams.normal("start", 3) @ np.linalg.cholesky(s.stationary).T
    news = np.sqrt(1 - s.persistence**2) * np.stack([streams.normal(name, s.n) for name in GIVEN[:2]], axis=1)
    news[..., 0] = start[:, :2]
    causes, shocks = recursion(news, s.persistence), s.shock * streams.normal("I", s.n)
    desired = TARGET @ causes
    stock = recursion(np.c_[start[:, 2], (s.speed * desired + shocks)[:, :-1]], 1 - s.speed)
    gap = desired - stock
    seen = [gap, s.speed * gap + shocks, gap + s.survey * streams.normal("S", s.n)]
    return Sample(np.concatenate([causes, stock[:, None]], axis=1), np.stack(seen, axis=1))


def with_survey(data: dict[str, Array]) -> DistanceFit:
    return minimum_distance(MODEL, data, fixed={MODEL.name(*STOCK): -1})


def analyse(sample: Sample, s: Settings) -> Outcome:
    data = s.world.named(sample)
    reduced = ols(data["I"], columns(1, *(data[name] for name in GIVEN)))
    speed, product = -reduced.params[:, 3], reduced.params[:, 1]
    slope = np.stack([1 / speed, product / speed**2], axis=-1)
    ratio_se = np.sqrt(np.einsum("ri,rij,rj->r", slope, reduced.cov[:, 1::2, 1::2], slope))
    found = {
        ("proxy", "speed"): coefficient(ols(data["I"], columns(1, data["S"]))),
        ("ils", "speed"): Estimates(speed, reduced.se[:, 3]),
        ("ils", "beta"): Estimates(product / speed, ratio_se),
    } | estimates_of({"gls": with_survey(data)}, [("gls", "speed"), ("gls", "beta")], s)
    return Outcome({key: found[key] for key in KEYS})


def theory(s: Settings) -> dict[Key, Prediction]:
    return predictions(s, KEYS, with_moments=["speed"], searched=["gls"])
