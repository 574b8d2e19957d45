"""Three tests of random effects. All ask whether the between slope is the within slope."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from estimators import RandomEffectsFit, columns, hausman, mundlak, random_effects, within
from lessons.chapters.panel import effects_model
from lessons.chapters.panel.effects_model import BETA, AdjustableEffects, Sample, balanced, long
from lessons.chapters.shared.normal_theory import chi2_critical, coverage_with_wrong_se
from lessons.montecarlo import Outcome, Prediction, Streams, choice, coefficient, number
from lessons.montecarlo.outcome import Key

TESTS = ("hausman", "hausman_within", "mundlak")


@dataclass(frozen=True)
class Settings(AdjustableEffects):
    rho: float = number(0.4, -0.9, 0.9, 0.05)
    sigma_u: float = number(2.5, 0, 3, 0.1)
    errors: str = choice("constant", ("constant", "varying"))

    @property
    def gap(self) -> float:
        """The between slope less the within slope."""
        return self.covariance / self.between_variance

    def gap_variance(self, robust: bool) -> float:
        """Asymptotic. Varying errors bring in the fourth moment of x − x̄, which classical formulas leave out."""
        inside = (3 if robust and self.errors == "varying" else 1) / (self.t * self.within_variance)
        return (inside + (self.unexplained + 1 / self.t) / self.between_variance) / self.n

    def variances(self, estimator: str) -> tuple[float, float]:
        """Asymptotic: the slope's true variance, and the classical one. Random effects needs unrelated effects."""
        between = (estimator == "re") * self.between_variance / (1 + self.t * self.sigma_u**2)
        information = self.within_variance + between
        score = (3 if self.errors == "varying" else 1) * self.within_variance + between
        classical = 1 / (self.n * self.t * information)
        return classical * score / information, classical

    def coverage(self, estimator: str) -> float:
        true, classical = self.variances(estimator)
        return coverage_with_wrong_se((classical / true) ** 0.5)

    def power(self, test: str) -> float:
        """Asymptotic, for a small gap."""
        true, used = self.gap_variance(True), self.gap_variance(test == "mundlak")
        return float(1 - special.chndtr(chi2_critical(1) * used / true, 1, self.gap**2 / true))

    @property
    def variance_ratio(self) -> float:
        """The limit of Var(b_RE)/Var(b_FE) as each fit reports it. Above 1, the statistic is negative."""
        weight = 1 / (1 + self.t * self.unexplained)
        share = self.within_variance / (self.within_variance + weight * self.between_variance)
        return share * (1 + self.gap**2 * weight * self.between_variance * share)


def draw(streams: Streams, s: Settings) -> Sample:
    x, y, effect = effects_model.draw(streams, s)
    if s.errors == "varying":
        mean = effect[..., None] + BETA * x
        y = mean + np.abs(x - x.mean(axis=-1, keepdims=True)) / np.sqrt(s.within_variance) * (y - mean)
    return Sample(x, y, effect)


def random_fit(sample: Sample, s: Settings) -> RandomEffectsFit:
    return random_effects(long(sample.y), columns(1, long(sample.x)), balanced(s.n, s.t))


def analyse(sample: Sample, s: Settings) -> Outcome:
    random = random_fit(sample, s)
    fixed, usual = within(random.y, random.X[..., 1:], random.panel), hausman(random)
    # A negative statistic is below any critical value, so it counts as no rejection.
    tests = {
        "hausman": replace(usual, stat=np.maximum(usual.stat, 0)),
        "hausman_within": hausman(random, "within"),
        "mundlak": mundlak(random),
    }
    extras = {
        "signed": usual.stat,
        "classical_mundlak": np.where(random.negative_component, np.nan, mundlak(random, "classical").stat),
        "variance_ratio": (random.se[:, 1] / fixed.se[:, 0]) ** 2,
    }
    return Outcome({("fe", "beta"): coefficient(fixed), ("re", "beta"): coefficient(random)}, tests, extras)


def theory(s: Settings) -> dict[Key, Prediction]:
    return {("fe", "beta"): Prediction(BETA), ("re", "beta"): Prediction(s.gls_limit(s.unexplained))}
