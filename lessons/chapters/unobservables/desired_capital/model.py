"""Investment closes a share of the gap between a desired stock and the actual one. A noisy survey reports the gap.

In Jorgenson's form the desired stock follows Z, which is output X times its price relative to the user cost of capital.
While that relative price is constant, Z is X.
"""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from scipy import linalg

from estimators import DistanceFit, Latent, PathModel, columns, minimum_distance, ols
from estimators.core.arrays import Array
from estimators.core.lazy import cached_property
from lessons.chapters.shared.path_lesson import PathSettings, estimates_of, predictions
from lessons.chapters.shared.path_theory import Limit, Limits, distance_limits, instrumented_limits
from lessons.chapters.shared.path_world import Sample, World, into, out_of, variances
from lessons.chapters.shared.processes import recursion, stationary_ar1
from lessons.montecarlo import Estimates, Outcome, Prediction, Streams, coefficient, number, sample_size
from lessons.montecarlo.observed import Columns
from lessons.montecarlo.outcome import Key

GIVEN, TARGET = ("Z", "L", "K"), np.array([2, 0.5])
WITHOUT_PRICES = ("X", "L", "K")
MEAN_OUTPUT = 10
MODEL = PathModel({"gap*": Latent(GIVEN, ["I", "S"])})
STOCK = ("K", "gap*")
KEYS = [
    ("proxy", "speed"),
    *((name, parameter) for parameter in ("speed", "beta") for name in ("ils", "gls")),
    ("accelerator", "speed"),
]


@dataclass(frozen=True)
class Settings(PathSettings):
    PARAMETERS: ClassVar = {"speed": ("gap*", "I"), "beta": ("Z", "gap*")}

    n: int = sample_size(100, 25)
    speed: float = number(0.2, 0.02, 0.9, 0.02)
    survey: float = number(1.5, 0.2, 4, 0.1)
    shock: float = number(0.5, 0.1, 1.5, 0.1)
    persistence: float = number(0.8, 0, 0.95, 0.05)
    cost: float = number(0, 0, 0.2, 0.02)

    @property
    def prices_vary(self) -> bool:
        return self.cost > 0

    @cached_property
    def stationary(self) -> Array:
        """The covariance of output, funds and last period's stock, which follow a VAR(1) at constant prices."""
        phi = self.persistence
        step = np.array([[phi, 0, 0], [0, phi, 0], [*(self.speed * TARGET), 1 - self.speed]])
        return linalg.solve_discrete_lyapunov(step, np.diag([1 - phi**2, 1 - phi**2, self.shock**2]))

    @cached_property
    def price_effects(self) -> Array:
        """With r the standardised relative price, Z − X is `cost` × (MEAN_OUTPUT × r + rX).

        r and rX are uncorrelated, with variance 1 and the autocorrelations of AR(1)s in φ and φ². The rows are the
        covariance of each with last period's stock, and the variance that it gives that stock.
        """
        phi, kept = self.persistence ** np.array([1, 2]), 1 - self.speed
        push = self.speed * TARGET[0] * self.cost * np.array([MEAN_OUTPUT, 1])
        return np.array([push * phi, push**2 * (1 + kept * phi) / (1 - kept**2)]) / (1 - kept * phi)

    @cached_property
    def world(self) -> World:
        (with_output, with_funds, of_stock), (shared, added) = self.stationary[:, 2], self.price_effects
        weights = self.cost * np.array([MEAN_OUTPUT, 1])
        paths = into("gap*", Z=TARGET[0], L=TARGET[1], K=-1) | out_of("gap*", I=self.speed, S=1)
        paths |= variances(Z=1 + weights @ weights, K=of_stock + added.sum(), I=self.shock**2, S=self.survey**2)
        together = into("K", X=with_output, L=with_funds, Z=with_output + weights @ shared) | {("X", "Z"): 1.0}
        return World([*WITHOUT_PRICES, "Z"], paths, together)

    def limits(self, estimator: str) -> Limits:
        if estimator == "proxy":
            return {("gap*", "I"): instrumented_limits(self.world, {"I": ["S"]}, ["S"])["S", "I"]}
        if estimator == "accelerator":
            # The omitted prices are autocorrelated, so the usual variance holds only without them.
            stock = instrumented_limits(self.world, {"I": WITHOUT_PRICES}, WITHOUT_PRICES)["K", "I"]
            return {("gap*", "I"): Limit(-stock.value, np.nan if self.prices_vary else stock.root_n_sd)}
        if estimator == "gls":
            return distance_limits(self.world, MODEL, fixed=[STOCK])
        # Investment alone: the coefficient −1 gives the gap its scale, so the loading is free.
        return distance_limits(self.world, MODEL, np.diag([1, 1e-12]), fixed=[STOCK])


def draw(streams: Streams, s: Settings) -> Sample:
    start = streams.normal("start", 3) @ np.linalg.cholesky(s.stationary).T
    news = np.sqrt(1 - s.persistence**2) * np.stack([streams.normal(name, s.n) for name in ("X", "L")], axis=1)
    news[..., 0] = start[:, :2]
    causes, shocks = recursion(news, s.persistence), s.shock * streams.normal("I", s.n)
    output, first_stock = causes[:, 0].copy(), start[:, 2]
    if s.prices_vary:
        price, (shared, added) = stationary_ar1(streams.normal("price", s.n), s.persistence), s.price_effects
        causes[:, 0] += s.cost * price * (MEAN_OUTPUT + output)
        # The first stock carries the effect of earlier prices, so that every period has the same covariances.
        earlier = np.sqrt((added - shared**2).sum()) * streams.normal("earlier prices", 1)[:, 0]
        first_stock = first_stock + price[:, 0] * (shared[0] + shared[1] * output[:, 0]) + earlier
    desired = TARGET @ causes
    stock = recursion(np.c_[first_stock, (s.speed * desired + shocks)[:, :-1]], 1 - s.speed)
    gap = desired - stock
    seen = [gap, s.speed * gap + shocks, gap + s.survey * streams.normal("S", s.n)]
    return Sample(np.stack([output, causes[:, 1], stock, causes[:, 0]], axis=1), np.stack(seen, axis=1))


def observed(sample: Sample, s: Settings) -> Columns:
    hidden = ("gap*",) if s.prices_vary else ("gap*", "Z")
    return {name: values for name, values in s.world.named(sample).items() if name not in hidden}


def with_survey(data: dict[str, Array]) -> DistanceFit:
    return minimum_distance(MODEL, data, fixed={MODEL.name(*STOCK): -1})


def analyse(sample: Sample, s: Settings) -> Outcome:
    data = s.world.named(sample)
    reduced = ols(data["I"], columns(1, *(data[name] for name in GIVEN)))
    speed, product = -reduced.params[:, 3], reduced.params[:, 1]
    slope = np.stack([1 / speed, product / speed**2], axis=-1)
    ratio_se = np.sqrt(np.einsum("ri,rij,rj->r", slope, reduced.cov[:, 1::2, 1::2], slope))
    careless = ols(data["I"], columns(1, *(data[name] for name in WITHOUT_PRICES))) if s.prices_vary else reduced
    found = {
        ("accelerator", "speed"): Estimates(-careless.params[:, 3], careless.se[:, 3]),
        ("proxy", "speed"): coefficient(ols(data["I"], columns(1, data["S"]))),
        ("ils", "speed"): Estimates(speed, reduced.se[:, 3]),
        ("ils", "beta"): Estimates(product / speed, ratio_se),
    } | estimates_of({"gls": with_survey(data)}, [("gls", "speed"), ("gls", "beta")], s)
    return Outcome({key: found[key] for key in KEYS})


def theory(s: Settings) -> dict[Key, Prediction]:
    return predictions(s, KEYS, with_moments=["speed"], searched=["gls"])
