"""Car, bus or train, each with its own x. Tastes for bus and train may be correlated, which breaks IIA."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import special

from estimators import BinaryFit, ConditionalFit, HypothesisTest, columns, conditional_logit, logit
from estimators.core.arrays import Array
from estimators.core.lazy import cached_property
from lessons.chapters.shared.population import best_fit, fine_normal_points, inverse_information, normal_points
from lessons.montecarlo import BaseSettings, Estimates, Outcome, Prediction, Streams, coefficient, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

MODES = ("car", "bus", "train")
ESTIMATORS = ("full", "subset")


def _population() -> tuple[Array, Array]:
    """Only differences in x matter. The fine axis is bus less train, along which similar tastes make a sharp bend."""
    (gap, first), (lead, second) = fine_normal_points(96), normal_points(20)
    gap, lead = (part.ravel() for part in np.meshgrid(gap * np.sqrt(2), lead * np.sqrt(1.5), indexing="ij"))
    return np.c_[0 * gap, lead + gap / 2, lead - gap / 2], np.outer(first, second).ravel()


X, WEIGHTS = _population()


def log_chances(theta: Array, x: Array) -> Array:
    """Conditional logit among the modes in `x`. θ is the constants of those after the car, and then β."""
    return special.log_softmax(np.r_[0, theta[:-1]] + theta[-1] * x, axis=-1)


def diverted(before: Array, car_after: Array, weights: Array) -> Array:
    """The share of the train's riders who take the car once the train is gone."""
    return (car_after - before[..., 0]) @ weights / (before[..., 2] @ weights)


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(200, low=30, high=3000)
    beta: float = number(1, 0, 2, 0.1)
    rho: float = number(0, 0, 0.9, 0.1)
    alpha: float = number(0, -1, 1, 0.1)

    @property
    def is_independent(self) -> bool:
        return self.rho == 0

    @property
    def nest(self) -> float:
        """The nested logit's τ."""
        return float(np.sqrt(1 - self.rho))

    @property
    def theta(self) -> Array:
        return np.array([-self.alpha, -self.alpha, self.beta])

    def chances(self, x: Array) -> Array:
        """The true probabilities: first car against public transport, and then bus against train."""
        inner = self.beta * x[..., 1:] / self.nest
        car = special.expit(
            self.alpha + self.beta * x[..., :1] - self.nest * np.logaddexp(inner[..., :1], inner[..., 1:])
        )
        return np.concatenate([car, (1 - car) * special.softmax(inner, axis=-1)], axis=-1)

    def car_without_train(self, x: Array) -> Array:
        return special.expit(self.alpha + self.beta * (x[..., 0] - x[..., 1]))

    @cached_property
    def population(self) -> Array:
        return WEIGHTS[:, None] * self.chances(X)

    @property
    def true_diversion(self) -> float:
        return float(diverted(self.chances(X), self.car_without_train(X), WEIGHTS))

    @cached_property
    def limits(self) -> dict[str, Array]:
        starts = {"full": self.theta, "subset": self.theta[1:]}
        if self.is_independent:
            return starts
        return {
            "full": best_fit(lambda theta: log_chances(theta, X), self.population, starts["full"]),
            "subset": best_fit(lambda theta: log_chances(theta, X[:, :2]), self.population[:, :2], starts["subset"]),
        }

    def limit(self, estimator: str) -> float:
        return float(self.limits[estimator][-1])

    @property
    def predicted_diversion(self) -> float:
        """Its limit."""
        before = np.exp(log_chances(self.limits["full"], X))
        return float(diverted(before, before[:, 0] / before[:, :2].sum(axis=1), WEIGHTS))

    def sd(self, estimator: str) -> float:
        """The asymptotic SD of β̂ when the tastes are independent."""
        modes = 3 if estimator == "full" else 2
        variance = inverse_information(
            lambda theta: log_chances(theta, X[:, :modes]), self.population[:, :modes], self.theta[3 - modes :]
        )
        return float(np.sqrt(variance[-1, -1] / self.n))


class Sample(NamedTuple):
    """Each has a last axis for car, bus and train."""

    x: Array
    utility: Array

    @property
    def mode(self) -> Array:
        return 1.0 + self.utility.argmax(axis=-1)


def draw(streams: Streams, s: Settings) -> Sample:
    x = np.stack([streams.normal(f"x_{mode}", s.n) for mode in MODES], axis=-1)
    car, bus, train, shock = (
        streams.draw(name, s.n, lambda rng, shape: rng.gumbel(size=shape)) for name in (*MODES, "shock")
    )
    # τ log S for a positive stable S, by Kanter's formula. Added to τ times a Gumbel variable, it gives another.
    angle, tau = np.pi * special.ndtr(streams.normal("angle", s.n)), s.nest
    common = tau * np.log(np.sin(tau * angle)) - np.log(np.sin(angle)) + (1 - tau) * shock
    common += special.xlogy(1 - tau, np.sin((1 - tau) * angle))
    return Sample(x, s.beta * x + np.stack([s.alpha + car, common + tau * bus, common + tau * train], axis=-1))


def fits(sample: Sample) -> tuple[ConditionalFit, BinaryFit]:
    x, mode = sample.x, sample.mode
    person, row = np.divmod(np.arange(3 * x.shape[1]), 3)
    full = conditional_logit(mode[:, person] == row + 1, columns(row == 1, row == 2, x.reshape(len(x), -1)), person)
    # Between two modes, it is logit on the differences. Rows of zeros take the train's riders out.
    kept = mode < 3
    return full, logit(mode == 2, columns(kept, kept * (x[..., 1] - x[..., 0])))


def analyse(sample: Sample, s: Settings) -> Outcome:
    full, subset = fits(sample)
    before = full.probabilities().reshape(sample.x.shape)
    car_after = before[..., 0] / (before[..., 0] + before[..., 1])
    a, b = coefficient(full), coefficient(subset)
    contrast = (b.value - a.value) ** 2 / (subset.se[:, -1] ** 2 - full.se[:, -1] ** 2)
    riders, drivers = sample.mode == 3, sample.utility[..., 0] > sample.utility[..., 1]
    return Outcome(
        {
            ("full", "beta"): a,
            ("subset", "beta"): b,
            ("full", "diversion"): Estimates(diverted(before, car_after, np.ones(s.n))),
        },
        {"hausman": HypothesisTest("Hausman–McFadden", contrast, "chi2", (1,))},
        {"riders": riders.mean(axis=-1), "switchers": (riders & drivers).mean(axis=-1)},
    )


def theory(s: Settings) -> dict[Key, Prediction]:
    slopes = {
        (name, "beta"): Prediction(
            s.limit(name),
            approximate=Bell(s.beta, s.sd(name)) if s.is_independent else None,
            moments=False,
            may_fail=True,
        )
        for name in ESTIMATORS
    }
    return slopes | {("full", "diversion"): Prediction(s.predicted_diversion, may_fail=True)}
