"""Three outcomes, from one index and two cut points or from three utilities. Both models are fitted to either."""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy import special

from estimators import MultinomialFit, OrderedFit, columns, delta_method, multinomial_logit, ordered_probit
from estimators.core.arrays import Array
from estimators.core.lazy import cached_property
from lessons.chapters.shared.population import best_fit, inverse_information, normal_points
from lessons.montecarlo import BaseSettings, Outcome, Prediction, Streams, choice, coefficient, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

MODELS = ("ordered", "multinomial")
OUTCOMES = {1.0: "1", 2.0: "2", 3.0: "3"}
# Where the two models' predictions of the last outcome are compared.
POINT = 1.0
X, WEIGHTS = normal_points(40)


def chances(model: str, theta: Array, x: Array) -> Array:
    """`(..., points, 3)`. θ is (β, c₁, c₂) when ordered, and (α₂, β₂, α₃, β₃) otherwise."""
    if model == "ordered":
        return np.diff(special.ndtr(theta[..., None, 1:] - theta[..., None, :1] * x[:, None]), prepend=0, append=1)
    odds = np.exp(theta[..., None, ::2] + theta[..., None, 1::2] * x[:, None])
    return np.concatenate([np.ones_like(odds[..., :1]), odds], axis=-1) / (1 + odds.sum(axis=-1, keepdims=True))


def last_chance(model: str, theta: Array) -> Array:
    return chances(model, theta, np.array([POINT]))[..., 0, 2]


def log_density(model: str, theta: Array) -> Array:
    return np.log(chances(model, theta, X).clip(min=1e-300))


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(150, low=30)
    process: str = choice("multinomial", MODELS)
    beta: float = number(1, 0, 2, 0.1)
    middle: float = number(1, 0.5, 2, 0.1)

    @property
    def theta(self) -> Array:
        if self.process == "ordered":
            return np.array([self.beta, -self.middle / 2, self.middle / 2])
        # The outcome labelled 2 responds to x most, so the labels are not an order.
        return np.array([np.log(self.middle), 2 * self.beta, 0, self.beta])

    @property
    def true_chance(self) -> float:
        return float(last_chance(self.process, self.theta))

    @cached_property
    def population(self) -> Array:
        return WEIGHTS[:, None] * chances(self.process, self.theta, X)

    def limit(self, model: str) -> float:
        """Of the predicted chance."""
        if model == self.process:
            return self.true_chance
        start = [0, -0.5, 0.5] if model == "ordered" else [0, 0, 0, 0]
        return float(last_chance(model, best_fit(lambda theta: log_density(model, theta), self.population, start)))

    @property
    def ml_sd(self) -> float:
        variance = inverse_information(lambda theta: log_density(self.process, theta), self.population, self.theta)
        return float(np.sqrt(np.diag(variance)[self.beta_position] / self.n))

    @property
    def beta_position(self) -> int:
        return 0 if self.process == "ordered" else 3


class Sample(NamedTuple):
    x: Array
    y: Array


def draw(streams: Streams, s: Settings) -> Sample:
    x = streams.normal("x", s.n)
    if s.process == "ordered":
        return Sample(x, 1.0 + np.digitize(s.beta * x + streams.normal("e", s.n), s.theta[1:]))
    tastes = np.array([streams.draw(f"taste{j}", s.n, lambda rng, shape: rng.gumbel(size=shape)) for j in (1, 2, 3)])
    tastes[1:] += s.theta[::2, None, None] + s.theta[1::2, None, None] * x
    return Sample(x, 1.0 + tastes.argmax(axis=0))


def fits(sample: Sample) -> dict[str, OrderedFit | MultinomialFit]:
    return {
        "ordered": ordered_probit(sample.y, columns(sample.x), outcomes=OUTCOMES),
        "multinomial": multinomial_logit(sample.y, columns(1, sample.x), outcomes=OUTCOMES),
    }


def analyse(sample: Sample, s: Settings) -> Outcome:
    results, estimates = fits(sample), {}
    for name, fit in results.items():
        estimates[name, "chance"] = coefficient(delta_method(fit, partial(last_chance, name)))
    estimates["ml", "beta"] = coefficient(results[s.process], s.beta_position)
    shares = {
        "fitted": results["multinomial"].probabilities()[..., 1].mean(axis=-1),
        "seen": (sample.y == 2).mean(axis=-1),
    }
    return Outcome(estimates, extras=shares)


def theory(s: Settings) -> dict[Key, Prediction]:
    predictions = {(name, "chance"): Prediction(s.limit(name), may_fail=True) for name in MODELS}
    return predictions | {
        ("ml", "beta"): Prediction(s.beta, approximate=Bell(s.beta, s.ml_sd), moments=False, may_fail=True)
    }
