"""A ratio of means, a t statistic and three quadratic forms, from spending on three goods."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import special

from estimators import HypothesisTest
from estimators.core.arrays import Array
from lessons.chapters.shared.normal_theory import chi2_critical
from lessons.chapters.shared.processes import ERRORS
from lessons.montecarlo import BaseSettings, Estimates, Outcome, Prediction, Streams, choice, number, sample_size
from lessons.montecarlo.laws import Bell, NormalMixture, normal_nodes
from lessons.montecarlo.outcome import Key

THETA, GOODS = 0.3, 3


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(20)
    mu_x: float = number(1, 0, 2, 0.05)
    sigma: float = number(1, 0.5, 2, 0.1)
    errors: str = choice("normal", ("normal", "skewed"))
    rho: float = number(0, 0, 0.9, 0.05)

    @property
    def has_limit(self) -> bool:
        return self.mu_x > 0

    @property
    def limit_sd(self) -> float:
        """Of √n(r − θ)."""
        return self.sigma / self.mu_x if self.has_limit else np.inf

    def exact_size(self, df: int) -> float:
        """With normal errors, a quadratic form in `df` means with an estimated variance is Hotelling's T²."""
        return float(special.fdtrc(df, self.n - df, chi2_critical(df) * (self.n - df) / (df * (self.n - 1))))


class Sample(NamedTuple):
    """`y` has a column for each good."""

    x: Array
    y: Array


def draw(streams: Streams, s: Settings) -> Sample:
    sampler = ERRORS[s.errors].sampler
    x = s.mu_x + streams.normal("x", s.n)
    u = np.sqrt(1 - s.rho) * np.stack([streams.draw(f"e{j}", s.n, sampler) for j in range(GOODS)], axis=-1)
    if s.rho > 0:
        u += np.sqrt(s.rho) * streams.draw("common", s.n, sampler)[..., None]
    return Sample(x, THETA * x[..., None] + s.sigma * u)


def analyse(sample: Sample, s: Settings) -> Outcome:
    x, first = sample.x, sample.y[..., 0]
    xbar = x.mean(axis=-1)
    ratio = first.mean(axis=-1) / xbar
    se = (first - ratio[..., None] * x).std(axis=-1, ddof=1) / (np.sqrt(s.n) * np.abs(xbar))

    # The tests are of the true θ, so their null hypotheses always hold.
    u = sample.y - THETA * x[..., None]
    ubar = u.mean(axis=-2, keepdims=True)
    z, v = np.sqrt(s.n) * ubar[..., 0, :], (u - ubar).swapaxes(-1, -2) @ (u - ubar) / (s.n - 1)
    centring = np.eye(GOODS) - 1 / GOODS

    def form(name: str, vector: Array, weight: Array, df: int) -> HypothesisTest:
        return HypothesisTest(name, np.einsum("...i,...ij,...j->...", vector, weight, vector), "chi2", (df,))

    tests = (
        HypothesisTest("t_test", z[..., 0] / np.sqrt(v[..., 0, 0]), "t", (np.inf,)),
        form("full", z, np.linalg.inv(v), GOODS),
        form("reduced", z @ centring, np.linalg.pinv(centring @ v @ centring, 1e-10, hermitian=True), GOODS - 1),
        form("unweighted", z, np.eye(GOODS) / s.sigma**2, GOODS),
    )
    return Outcome(
        {("ratio", "theta"): Estimates(ratio, se)},
        {test.name: test for test in tests},
        {"numerator": z[..., 0], "denominator": xbar},
    )


def ratio_law(s: Settings, centre: float, scale: float) -> NormalMixture | None:
    """Of centre + scale × (r − θ). With normal errors it is normal given √n x̄."""
    if s.errors != "normal":
        return None
    nodes, weights = normal_nodes(np.sqrt(s.n) * s.mu_x)
    return NormalMixture(np.full(len(nodes), centre), scale * s.sigma / np.abs(nodes), weights)


def theory(s: Settings) -> dict[Key, Prediction]:
    normal = Bell(THETA, s.limit_sd / np.sqrt(s.n)) if s.has_limit else None
    return {
        ("ratio", "theta"): Prediction(THETA if s.has_limit else None, ratio_law(s, THETA, 1), normal, moments=False)
    }
