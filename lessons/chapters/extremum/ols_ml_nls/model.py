"""One linear model, estimated by formula and by two numerical searches that start from ones."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import special

from estimators import Estimate, columns, nls, ols, ols_bootstrap, regression_ml
from estimators.core.arrays import Array, times
from estimators.core.results import critical_value
from lessons.chapters.extremum.resampling import resampling_seed, seed_of
from lessons.chapters.shared.processes import ERRORS
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, choice, coefficient, number, sample_size
from lessons.montecarlo.outcome import Key

BETA = np.array([1.5, 2.0, 3.0])
SIGMA, SD_X1, RESAMPLES = 0.1, 0.1, 99
KINDS = ("ols", "nls", "hessian", "opg", "sandwich", "pairs")


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(50, 15, 2000)
    errors: str = choice("normal", ("normal", "laplace", "skewed"))
    hetero: float = number(0, 0, 1, 0.1)

    @property
    def classical(self) -> bool:
        return self.errors == "normal" and self.hetero == 0

    @property
    def variance(self) -> float:
        """Of the coefficient of x₁: exact under homoskedasticity, as the regressors are normal."""
        return (SIGMA / SD_X1) ** 2 * (1 + 2 * self.hetero) / (self.n - 4)

    @property
    def shrinkage(self) -> float:
        return float(np.sqrt((self.n - 3) / self.n))

    @property
    def hessian_coverage(self) -> float:
        return float(2 * special.stdtr(self.n - 3, critical_value(np.inf) * self.shrinkage) - 1)


class Sample(NamedTuple):
    X: Array
    y: Array
    seed: Array


def draw(streams: Streams, s: Settings) -> Sample:
    first = streams.normal("x1", s.n)
    X = columns(1, 2 + SD_X1 * first, 3 + streams.normal("x2", s.n))
    errors = SIGMA * np.sqrt(1 - s.hetero + s.hetero * first**2) * streams.draw("e", s.n, ERRORS[s.errors].sampler)
    return Sample(X, X @ BETA + errors, resampling_seed(streams))


def fits(sample: Sample) -> dict[str, Estimate]:
    X, y, seed = sample
    formula, likelihood = ols(y, X), regression_ml(y, X, start=np.ones(4))
    return {
        "ols": formula,
        "nls": nls(lambda beta, X: times(X, beta), np.ones(3), y, [X], jacobian=lambda beta, X: X),
        **{kind: likelihood.with_cov(kind) for kind in ("hessian", "opg", "sandwich")},
        "pairs": ols_bootstrap(formula, draws=RESAMPLES, seed=seed_of(seed)),
    }


def analyse(sample: Sample, s: Settings) -> Outcome:
    return Outcome({(name, "beta1"): coefficient(fit, 1) for name, fit in fits(sample).items()})


def theory(s: Settings) -> dict[Key, Prediction]:
    return {(name, "beta1"): Prediction(BETA[1]) for name in KINDS}
