"""n clusters of T. A share of x, and a share of the error, is common to each cluster; the two are independent."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from estimators import Estimate, between, columns, ols
from estimators.core.arrays import Array
from lessons.chapters.panel.effects_model import BETA, balanced, by_period, long
from lessons.chapters.shared.normal_theory import COVERAGE, coverage_with_wrong_se
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, coefficient, count, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(30, low=4, high=1000)
    t: int = count(10, 1, 30)
    shared_x: float = number(0.8, 0, 1, 0.05)
    shared_u: float = number(0.5, 0, 0.95, 0.05)

    @property
    def moulton(self) -> float:
        """The true variance of the slope over the one that classical errors report."""
        return 1 + (self.t - 1) * self.shared_x * self.shared_u

    @property
    def sd(self) -> float:
        return float(np.sqrt(self.moulton / (self.n * self.t)))

    @property
    def means_law(self) -> Bell:
        x, u = (share + (1 - share) / self.t for share in (self.shared_x, self.shared_u))
        return Bell(BETA, float(np.sqrt(u / (x * (self.n - 1)))), self.n - 1)

    def coverage(self, estimator: str) -> float:
        return coverage_with_wrong_se(self.moulton**-0.5) if estimator in ("ols", "hc1") else COVERAGE


class Sample(NamedTuple):
    x: Array
    y: Array


def draw(streams: Streams, s: Settings) -> Sample:
    x, u = (
        np.sqrt(share) * streams.normal(f"common_{name}", s.n)[..., None]
        + np.sqrt(1 - share) * by_period(streams, name, s.n, s.t)
        for name, share in (("x", s.shared_x), ("u", s.shared_u))
    )
    return Sample(x, BETA * x + u)


def fits(sample: Sample, s: Settings) -> dict[str, Estimate]:
    y, X, panel = long(sample.y), columns(1, long(sample.x)), balanced(s.n, s.t)
    plain = ols(y, X)
    clustered = plain.with_cov("cluster", clusters=panel.unit)
    return {
        "ols": plain,
        "hc1": plain.with_cov("hc1"),
        "cluster": clustered,
        "cluster_normal": replace(clustered, df=np.inf),
        "between": between(y, X, panel),
    }


def analyse(sample: Sample, s: Settings) -> Outcome:
    return Outcome({(name, "beta"): coefficient(fit) for name, fit in fits(sample, s).items()})


def theory(s: Settings) -> dict[Key, Prediction]:
    usual = Prediction(BETA, approximate=Bell(BETA, s.sd))
    kinds = {(name, "beta"): usual for name in ("ols", "hc1", "cluster", "cluster_normal")}
    return kinds | {("between", "beta"): Prediction(BETA, s.means_law)}
