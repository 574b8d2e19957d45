"""A regression on a skewed regressor, whose errors may be largest where it has most leverage."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from estimators import Bootstrap, OLSFit, columns, ols, ols_bootstrap
from estimators.core.arrays import Array
from estimators.core.results import critical_value
from estimators.extremum.bootstrap import SCHEMES
from lessons.chapters.extremum.resampling import resampling_seed, seed_of
from lessons.chapters.shared.normal_theory import coverage_with_wrong_se
from lessons.chapters.shared.processes import ERRORS, normal_scores
from lessons.montecarlo import (
    BaseSettings,
    Estimates,
    Outcome,
    Prediction,
    Streams,
    choice,
    coefficient,
    number,
    sample_size,
)
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

ALPHA, BETA, RESAMPLES = 1.0, 1.0, 199
INTERVALS = ("ols", "hc0", *SCHEMES, "wild_t")


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(30, 15, 2000)
    hetero: float = number(1, 0, 1.5, 0.1)
    errors: str = choice("normal", ("normal", "skewed"))
    scheme: str = choice("pairs", SCHEMES)

    @property
    def x(self) -> Array:
        return np.exp(normal_scores(self.n) / 2)

    @property
    def variances(self) -> Array:
        return self.x ** (2 * self.hetero) / np.mean(self.x ** (2 * self.hetero))

    @property
    def influence(self) -> Array:
        """The slope is Σhᵢyᵢ."""
        return (self.x - self.x.mean()) / (self.n * self.x.var())

    @property
    def residual_variances(self) -> Array:
        """E(eᵢ²): the diagonal of MΩM."""
        basis = np.linalg.qr(columns(1, self.x)).Q
        spill = np.vecdot(basis @ (basis.T * self.variances @ basis), basis)
        return self.variances * (1 - 2 * np.vecdot(basis, basis)) + spill

    @property
    def true_variance(self) -> float:
        return float(self.influence**2 @ self.variances)

    @property
    def wild_variance(self) -> float:
        return float(self.influence**2 @ self.residual_variances)

    @property
    def residual_variance(self) -> float:
        return float(self.influence @ self.influence * self.residual_variances.mean())

    @property
    def residual_coverage(self) -> float:
        return coverage_with_wrong_se(np.sqrt(self.residual_variance / self.true_variance))


class Sample(NamedTuple):
    x: Array
    y: Array
    seed: Array


def draw(streams: Streams, s: Settings) -> Sample:
    # The samples of a block share their resampling draws. Shuffling the rows keeps that from tying them together.
    order = streams.normal("order", s.n).argsort(axis=1)
    y = ALPHA + BETA * s.x + np.sqrt(s.variances) * streams.draw("e", s.n, ERRORS[s.errors].sampler)
    return Sample(s.x[order], np.take_along_axis(y, order, axis=1), resampling_seed(streams))


def fits(sample: Sample) -> tuple[OLSFit, dict[str, Bootstrap]]:
    fit = ols(sample.y, columns(1, sample.x))
    return fit, {scheme: ols_bootstrap(fit, scheme, draws=RESAMPLES, seed=seed_of(sample.seed)) for scheme in SCHEMES}


def analyse(sample: Sample, s: Settings) -> Outcome:
    fit, results = fits(sample)
    estimates = {
        name: coefficient(result) for name, result in {"ols": fit, "hc0": fit.with_cov("hc0"), **results}.items()
    }
    # The bootstrap-t interval is symmetric, so it is kept as the standard error that would give its width.
    slope, upper = fit.params[:, 1], results["wild"].t_interval()[1][:, 1]
    estimates["wild_t"] = Estimates(slope, (upper - slope) / critical_value(np.inf))
    low, high = (side[:, 1] for side in results["pairs"].percentile_interval())
    extras = {"percentile_margin": np.minimum(BETA - low, high - BETA)}
    return Outcome({(name, "beta"): value for name, value in estimates.items()}, extras=extras)


def theory(s: Settings) -> dict[Key, Prediction]:
    law = Bell(BETA, float(np.sqrt(s.true_variance)))
    return {(name, "beta"): Prediction(BETA, law if s.errors == "normal" else None, law) for name in INTERVALS}
