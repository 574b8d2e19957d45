"""x is uniform on [−2, 2], and the errors' variance rises with x or with x². Only true GLS is told which."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from estimators import GLSFit, OLSFit, columns, fgls, kernel_fgls, ols, wls
from estimators.core.arrays import Array
from lessons.chapters.shared.population import interval_points
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, choice, coefficient, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

ESTIMATORS = ("ols", "fgls", "kernel", "gls")
BETA = 1.0
X, WIDTHS = interval_points(-2, 2, 60)


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(100, low=20, high=3000)
    strength: float = number(1, 0, 2, 0.1)
    shape: str = choice("bowl", ("bowl", "rising"))

    def variance(self, x: Array) -> Array:
        """It averages 1."""

        def unscaled(at: Array) -> Array:
            return np.exp(self.strength * (at**2 if self.shape == "bowl" else at))

        return unscaled(x) / (WIDTHS @ unscaled(X) / 4)

    def sd(self, estimator: str) -> float:
        """Asymptotic. A log-linear variance fits the rising shape exactly, and sees nothing in the bowl."""
        unweighted = estimator == "ols" or (estimator == "fgls" and self.shape == "bowl")
        weights, terms = WIDTHS / 4 / (1 if unweighted else self.variance(X)), np.array([X**0, X])
        bread = np.linalg.inv((terms * weights) @ terms.T)
        filling = (terms * weights**2 * 4 / WIDTHS * self.variance(X)) @ terms.T
        return float(np.sqrt((bread @ filling @ bread)[1, 1] / self.n))

    @property
    def gain(self) -> float:
        return (self.sd("ols") / self.sd("gls")) ** 2


class Sample(NamedTuple):
    x: Array
    y: Array


def draw(streams: Streams, s: Settings) -> Sample:
    x = streams.draw("x", s.n, lambda rng, shape: rng.uniform(-2, 2, shape))
    return Sample(x, BETA * x + np.sqrt(s.variance(x)) * streams.normal("e", s.n))


def fits(sample: Sample, s: Settings) -> tuple[OLSFit, dict[str, GLSFit]]:
    y, regressors = sample.y, columns(1, sample.x)
    return ols(y, regressors, cov="hc1"), {
        "fgls": fgls(y, regressors).with_cov("hc1"),
        "kernel": kernel_fgls(y, regressors, regressors[..., 1:]).with_cov("hc1"),
        "gls": wls(y, regressors, s.variance(sample.x)),
    }


def analyse(sample: Sample, s: Settings) -> Outcome:
    plain, weighted = fits(sample, s)
    return Outcome({(name, "beta"): coefficient(fit) for name, fit in {"ols": plain, **weighted}.items()})


def theory(s: Settings) -> dict[Key, Prediction]:
    return {(name, "beta"): Prediction(BETA, approximate=Bell(BETA, s.sd(name))) for name in ESTIMATORS}
