"""One unobservable: a reduced form of rank one, the test of that, and three ways to give x* a scale."""

from dataclasses import dataclass

import numpy as np

from estimators import DistanceFit, Latent, PathModel, minimum_distance
from estimators.core.arrays import Array
from estimators.core.lazy import cached_property
from lessons.chapters.shared.normal_theory import chi2_power
from lessons.chapters.shared.path_lesson import PathSettings, estimate_of, predictions
from lessons.chapters.shared.path_world import Sample, World, out_of, variances
from lessons.montecarlo import Outcome, Prediction, count, number
from lessons.montecarlo.outcome import Key

RULES = ("loading", "causes", "weights")
KEYS = [(f"unit_{rule}", f"beta_{rule}") for rule in RULES]


@dataclass(frozen=True)
class Settings(PathSettings):
    causes: int = count(3, 2, 4)
    indicators: int = count(3, 2, 5)
    signal: float = number(1.2, 0, 2, 0.1)
    anchor: float = number(1, 0.05, 1.5, 0.05)
    leak: float = number(0, 0, 0.6, 0.05)

    @property
    def xs(self) -> list[str]:
        return [f"x{k + 1}" for k in range(self.causes)]

    @property
    def ys(self) -> list[str]:
        return [f"y{m + 1}" for m in range(self.indicators)]

    @property
    def alpha(self) -> Array:
        direction = np.array([1, -0.6, 0.45, -0.2])[: self.causes]
        return self.signal * direction / np.linalg.norm(direction)

    @property
    def beta(self) -> Array:
        return np.r_[[0.8, 0.5, 1.2, -0.4][: self.indicators - 1], self.anchor]

    @property
    def bypass(self) -> tuple[str, str]:
        return self.xs[-1], self.ys[-1]

    @cached_property
    def world(self) -> World:
        paths = {(x, "x*"): alpha for x, alpha in zip(self.xs, self.alpha.tolist(), strict=True)}
        paths |= out_of("x*", **dict(zip(self.ys, self.beta.tolist(), strict=True)))
        return World(self.xs, paths | {self.bypass: self.leak} | variances(**dict.fromkeys(self.ys, 1.0)))

    @property
    def restrictions(self) -> int:
        return (self.causes - 1) * (self.indicators - 1)

    @property
    def pi(self) -> Array:
        pi = np.outer(self.alpha, self.beta)
        pi[-1, -1] += self.leak
        return pi

    @property
    def power(self) -> float:
        """With X'X/n = I and Ω = I, the distance from rank one is the second singular value."""
        return chi2_power(self.restrictions, self.n * np.linalg.svdvals(self.pi)[1] ** 2)

    def truth(self) -> dict[str, float]:
        return _first_loadings(self.beta, self.signal)

    def limit(self, estimator: str, parameter: str) -> float:
        if not self.signal:
            return np.nan
        _, lengths, directions = np.linalg.svd(self.pi)
        return _first_loadings(directions[0] * np.sign(directions[0, 0]), lengths[0])[parameter]

    def sd(self, estimator: str, parameter: str) -> float:
        if not self.signal:
            return np.nan
        ratio, _, share = self.truth().values()
        variance = {
            "beta_loading": (1 + ratio**2) / (self.signal * self.anchor) ** 2,
            "beta_causes": 1,
            # The second term is the noise in the estimate of Ω, which sets this scale.
            "beta_weights": (1 - share**2) / (self.pi**2).sum() + share**2 / 2,
        }
        return float(np.sqrt(variance[parameter] / self.n))


def _first_loadings(beta: Array, signal: float) -> dict[str, float]:
    scales = (1 / beta[-1], signal, 1 / np.linalg.norm(beta))
    return {parameter: float(beta[0] * scale) for (_, parameter), scale in zip(KEYS, scales, strict=True)}


def signed_by_first(s: Settings) -> PathModel:
    """A weak anchor would also be a poor guide to the sign."""
    return PathModel({"x*": Latent(s.xs, s.ys[::-1])})


def fits(data: dict[str, Array], s: Settings) -> dict[str, DistanceFit]:
    anchored = PathModel({"x*": Latent(s.xs, s.ys)})
    return {
        f"unit_{rule}": minimum_distance(
            anchored if rule == "loading" else signed_by_first(s), data, normalisation=rule
        )
        for rule in RULES
    }


def analyse(sample: Sample, s: Settings) -> Outcome:
    fitted = fits(s.world.named(sample), s)
    loadings = {key: estimate_of(fitted[key[0]], ("x*", "y1")) for key in KEYS}
    products = {key[0]: beta.value * estimate_of(fitted[key[0]], ("x1", "x*")).value for key, beta in loadings.items()}
    return Outcome(loadings, {"restrictions": fitted["unit_causes"].restriction_test()}, products)


def theory(s: Settings) -> dict[Key, Prediction]:
    return predictions(s, KEYS, with_moments=["unit_causes", "unit_weights"])
