"""Two equations. The first is just identified by z₁; the second has z₂ and a spare instrument w that resembles z₁."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from estimators import Equation, columns, j_test, linear_gmm, system_gmm
from estimators.core.arrays import Array
from lessons.chapters.shared.processes import correlated
from lessons.montecarlo import BaseSettings, Estimates, Outcome, Prediction, Streams, coefficient, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

BETA, PI, ENDOGENEITY = 1.0, 0.8, 0.5


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(200, 20, 10_000)
    rho: float = number(0.85, -0.95, 0.95, 0.05)
    overlap: float = number(0.9, 0, 1, 0.05)
    leak: float = number(0, 0, 0.4, 0.02)

    @property
    def link(self) -> float:
        """The covariance of the first equation's moment with the second's spare one."""
        return self.rho * self.overlap

    @property
    def single_sd(self) -> float:
        return 1 / (PI * float(np.sqrt(self.n)))

    @property
    def joint_sd(self) -> float:
        return self.single_sd * float(np.sqrt(1 - self.link**2))

    @property
    def joint_limit(self) -> float:
        """The spare moment has mean `leak`, and uncentred second moment 1 + 3 leak²."""
        return BETA - self.link * self.leak / (1 + 3 * self.leak**2) / PI


class Sample(NamedTuple):
    y1: Array
    x1: Array
    z1: Array
    y2: Array
    x2: Array
    z2: Array
    w: Array


def draw(streams: Streams, s: Settings) -> Sample:
    z1, z2, u1 = (streams.normal(name, s.n) for name in ("z1", "z2", "u1"))
    w, u2 = correlated(z1, streams.normal("w", s.n), s.overlap), correlated(u1, streams.normal("u2", s.n), s.rho)
    x1 = PI * z1 + correlated(u1, streams.normal("v1", s.n), ENDOGENEITY)
    x2 = PI * z2 + correlated(u2, streams.normal("v2", s.n), ENDOGENEITY)
    return Sample(BETA * x1 + u1, x1, z1, BETA * x2 + u2 + s.leak * w, x2, z2, w)


def analyse(sample: Sample, s: Settings) -> Outcome:
    first = sample.y1, None, columns(sample.x1), columns(sample.z1)
    second = sample.y2, None, columns(sample.x2), columns(sample.z2, sample.w)
    singles, joint = (
        [linear_gmm(*first), linear_gmm(*second)],
        system_gmm({"1": Equation(*first), "2": Equation(*second)}),
    )
    estimates: dict[Key, Estimates] = {}
    for j, single in enumerate(singles):
        estimates |= {("single", f"beta{j + 1}"): coefficient(single), ("joint", f"beta{j + 1}"): coefficient(joint, j)}
    return Outcome(estimates, {"hansen_j": j_test(joint)}, {"spare": singles[1].moments[:, 1]})


def theory(s: Settings) -> dict[Key, Prediction]:
    usual = Prediction(BETA, approximate=Bell(BETA, s.single_sd), moments=False)
    second = usual if s.leak == 0 else Prediction(BETA, moments=False)
    joint = Prediction(s.joint_limit, approximate=Bell(BETA, s.joint_sd) if s.leak == 0 else None, moments=False)
    return {
        ("single", "beta1"): usual,
        ("joint", "beta1"): joint,
        ("single", "beta2"): second,
        ("joint", "beta2"): second,
    }
