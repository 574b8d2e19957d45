"""One parameter in a curved mean, and one hypothesis about it written in two ways."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy import special

from estimators import GMMFit, RestrictionTests, columns, gmm, restriction_tests
from estimators.core.arrays import Array
from estimators.core.results import critical_value
from lessons.chapters.shared.population import interval_points
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, coefficient, count, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

NULL, SIGMA, HALF_RANGE = 0.5, 2.0, 2.0
TESTS = ("wald", "rewritten", "lm", "distance")


def information(beta: float) -> float:
    """G'S⁻¹G for instruments 1 and x, with x uniform."""
    x, widths = interval_points(-HALF_RANGE, HALF_RANGE, 20)
    slopes = np.array([x, x**2]) * np.exp(beta * x) @ widths / (2 * HALF_RANGE)
    return float(slopes**2 @ [1, 3 / HALF_RANGE**2]) / SIGMA**2


def limits_per_observation(beta: float) -> dict[str, float]:
    """The probability limit of each statistic over n, when the truth is `beta`."""
    x, widths = interval_points(-HALF_RANGE, HALF_RANGE, 20)
    # Instruments scaled so that S is the identity, times the quadrature weights of a uniform x.
    z = np.array([np.ones_like(x), np.sqrt(3) * x / HALF_RANGE]) / SIGMA * widths / (2 * HALF_RANGE)
    moments, slopes = z @ (np.exp(beta * x) - np.exp(NULL * x)), z @ (x * np.exp(NULL * x))
    return {
        "wald": (beta - NULL) ** 2 * information(beta),
        "lm": float((slopes @ moments) ** 2 / (slopes @ slopes)),
        "distance": float(moments @ moments),
    }


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(40, 20, 20_000)
    beta: float = number(0.85, 0, 1.2, 0.01)
    bend: float = number(4, -8, 8, 0.5)
    exponent: int = count(1, 1, 3)

    @property
    def is_regular(self) -> bool:
        """Whether the rewritten restriction has a nonzero derivative at the null."""
        return self.exponent == 1

    @property
    def se(self) -> float:
        """Halfway between the truth and the null, where it best measures the distance between them."""
        return float(1 / np.sqrt(self.n * information((self.beta + NULL) / 2)))

    @property
    def power(self) -> float:
        shift, critical = (self.beta - NULL) / self.se, critical_value(np.inf)
        return float(special.ndtr(shift - critical) + special.ndtr(-shift - critical))

    @property
    def noncentrality(self) -> float:
        return ((self.beta - NULL) / self.se) ** 2

    def rewritten(self, change: Array) -> Array:
        """(exp(kd) − 1)/k: zero only at d = 0, with slope one there."""
        return change * special.exprel(self.bend * change)


class Sample(NamedTuple):
    x: Array
    y: Array


def draw(streams: Streams, s: Settings) -> Sample:
    x = streams.draw("x", s.n, lambda rng, shape: rng.uniform(-HALF_RANGE, HALF_RANGE, shape))
    return Sample(x, np.exp(s.beta * x) + SIGMA * streams.normal("u", s.n))


def fit(sample: Sample) -> GMMFit:
    return gmm(
        lambda beta, y, x: y - np.exp(beta * x),
        [NULL],
        [sample.y, sample.x],
        instruments=columns(1, sample.x),
        jacobian=lambda beta, y, x: (-x * np.exp(beta * x))[..., None],
        names=["beta"],
    )


def both_writings(result: GMMFit, s: Settings) -> tuple[RestrictionTests, RestrictionTests]:
    bent = restriction_tests(result, lambda beta: s.rewritten(beta - NULL), lambda beta: np.exp(s.bend * (beta - NULL)))
    return restriction_tests(result, {"beta": NULL}), bent


def analyse(sample: Sample, s: Settings) -> Outcome:
    result = fit(sample)
    plain, bent = both_writings(result, s)
    # Wald squares a ÷ its derivative, and raising a to the power p divides that ratio by p.
    rewritten = replace(bent.wald, stat=bent.wald.stat / s.exponent**2)
    tests = {"wald": plain.wald, "rewritten": rewritten, "lm": plain.lm, "distance": plain.distance}
    extras = {"rewritten_lm": bent.lm.stat, "rewritten_distance": bent.distance.stat}
    return Outcome({("two_step", "beta"): coefficient(result)}, tests, extras)


def theory(s: Settings) -> dict[Key, Prediction]:
    law = Bell(s.beta, float(1 / np.sqrt(s.n * information(s.beta))))
    return {("two_step", "beta"): Prediction(s.beta, approximate=law, may_fail=True)}
