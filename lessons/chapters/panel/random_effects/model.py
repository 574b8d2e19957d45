"""GLS with known and with estimated variance components, between pooled OLS and fixed effects."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from estimators import PanelFit, RandomEffectsFit, columns, pooled, random_effects, within
from lessons.chapters.panel.effects_model import BETA, AdjustableEffects, Sample, balanced, long
from lessons.montecarlo import Estimates, Outcome, Prediction, coefficient, count, number
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.outcome import Key

ESTIMATORS = ("pooled", "fe", "gls", "re", "re_pooled")


@dataclass(frozen=True)
class Settings(AdjustableEffects):
    t: int = count(3, 2, 12)
    lasting: float = number(0.75, 0.05, 0.9, 0.05)

    @property
    def theta(self) -> float:
        return 1 - 1 / float(np.sqrt(1 + self.t * self.sigma_u**2))

    def component(self, estimator: str) -> float:
        """The limit of σ̂²ᵤ. Pooled residuals are α + ε − cx, where c is the covariance of x and α."""
        if estimator == "re":
            return self.unexplained
        return self.sigma_u**2 - self.covariance**2 * (2 - self.persistence)

    def limit(self, estimator: str) -> float:
        if estimator == "re_pooled":
            return self.gls_limit(self.component(estimator) / (1 + self.covariance**2 * (1 - self.persistence)))
        ratios = {"pooled": 0, "fe": np.inf, "gls": self.sigma_u**2, "re": self.unexplained}
        return self.gls_limit(ratios[estimator])

    def sd(self, estimator: str) -> float:
        """When the effects are unrelated to x."""
        noise = 1 + self.t * self.sigma_u**2
        if estimator == "pooled":
            return float(np.sqrt((self.within_variance + noise * self.between_variance) / (self.n * self.t)))
        information = self.within_variance + (estimator != "fe") * self.between_variance / noise
        return float(1 / np.sqrt(self.n * self.t * information))

    @property
    def chance_negative(self) -> float:
        """The between and within residual variances have an F ratio."""
        return float(special.fdtr(self.n - 2, self.n * (self.t - 1) - 1, 1 / (1 + self.t * self.unexplained)))


def fits(sample: Sample, s: Settings) -> tuple[dict[str, PanelFit], dict[str, RandomEffectsFit]]:
    y, X, panel = long(sample.y), columns(1, long(sample.x)), balanced(s.n, s.t)
    known = {
        "pooled": pooled(y, X, panel).with_cov("cluster"),
        "fe": within(y, X[..., 1:], panel),
        "gls": random_effects(y, X, panel, components=(s.sigma_u**2, 1.0)),
    }
    return known, {"re": random_effects(y, X, panel), "re_pooled": random_effects(y, X, panel, components="pooled")}


def analyse(sample: Sample, s: Settings) -> Outcome:
    known, feasible = fits(sample, s)
    slopes = {(name, "beta"): coefficient(fit) for name, fit in {**known, **feasible}.items()}
    return Outcome(slopes | {(name, "component"): Estimates(fit.raw_sigma2_u) for name, fit in feasible.items()})


def theory(s: Settings) -> dict[Key, Prediction]:
    slopes = {
        (name, "beta"): Prediction(
            s.limit(name), approximate=Bell(BETA, s.sd(name)) if name == "fe" or not s.covariance else None
        )
        for name in ESTIMATORS
    }
    return slopes | {(name, "component"): Prediction(s.component(name)) for name in ("re", "re_pooled")}
