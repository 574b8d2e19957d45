"""Effects that are correlated with x, in a panel from which some rows may be missing."""

from dataclasses import dataclass

import numpy as np

from estimators import Panel, PanelFit, between, columns, first_difference, ols, pooled, within
from estimators.core.arrays import Array, Mask, join
from estimators.core.lazy import cached_property
from lessons.chapters.panel.effects_model import BETA, Effects, Sample, balanced, long, long_table
from lessons.montecarlo import Estimates, Outcome, Prediction, coefficient, number, sample_size
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.observed import Columns
from lessons.montecarlo.outcome import Key

ESTIMATORS = ("pooled", "between", "fe", "fd")
# The dummies are really fitted for this many units, to set beside their within estimate.
DUMMY_UNITS = 5


@dataclass(frozen=True)
class Settings(Effects):
    n: int = sample_size(30, high=2000)
    rho: float = number(-0.8, -0.9, 0.9, 0.1)
    sigma_u: float = number(2.5, 0, 3, 0.1)
    missing: float = number(0, 0, 0.7, 0.1)

    @property
    def seen(self) -> Mask:
        """One fixed pattern serves every sample. Each unit keeps its first two periods."""
        return (np.random.default_rng(0).random((self.n, 12))[:, : self.t] >= self.missing) | (np.arange(self.t) < 2)

    @cached_property
    def panel(self) -> Panel:
        return Panel(*np.nonzero(self.seen)) if self.missing else balanced(self.n, self.t)

    def limit(self, estimator: str) -> float:
        mean_variance = self.persistence + (1 - self.persistence) * np.mean(1 / self.panel.sizes)
        return BETA + {"pooled": self.covariance, "between": self.covariance / mean_variance}.get(estimator, 0)

    @property
    def within_law(self) -> Bell:
        df = self.panel.rows - self.n
        return Bell(BETA, 1 / np.sqrt((1 - self.persistence) * df), df)

    @property
    def within_variance_of_slope(self) -> float:
        return 1 / ((1 - self.persistence) * (self.panel.rows - self.n - 2))

    @property
    def difference_sd(self) -> float:
        """Neighbouring differences share an x and an ε, and each such pair adds to the variance."""
        changes = self.seen[:, 1:] & self.seen[:, :-1]
        count, pairs = changes.sum(), (changes[:, 1:] & changes[:, :-1]).sum()
        return float(np.sqrt((4 * count + 2 * pairs) / (1 - self.persistence)) / (2 * count))

    @property
    def effect_variance(self) -> float:
        """Of the first unit's estimated effect: that of ε̄ − x̄(b − β)."""
        periods = self.panel.sizes[0]
        return 1 / periods + (self.persistence + (1 - self.persistence) / periods) * self.within_variance_of_slope


def rows(sample: Sample, s: Settings) -> tuple[Array, Array]:
    y, x = long(sample.y), long(sample.x)
    return (y[..., s.seen.ravel()], x[..., s.seen.ravel()]) if s.missing else (y, x)


def observed(sample: Sample, s: Settings) -> Columns:
    return {name: column[s.seen.ravel()] for name, column in long_table(y=sample.y, x=sample.x).items()}


def fits(sample: Sample, s: Settings) -> dict[str, PanelFit]:
    y, x = rows(sample, s)
    X = columns(1, x)
    return {
        "pooled": pooled(y, X, s.panel),
        "between": between(y, X, s.panel),
        "fe": within(y, X[..., 1:], s.panel),
        "fd": first_difference(y, X[..., 1:], s.panel).with_cov("cluster"),
    }


def analyse(sample: Sample, s: Settings) -> Outcome:
    results = fits(sample, s)
    fixed, few = results["fe"], s.panel.unit < DUMMY_UNITS
    estimates = {(name, "beta"): coefficient(fit) for name, fit in results.items()}
    estimates["fe", "effect"] = Estimates(fixed.effects[:, 0] - sample.effect[:, 0])
    y, X, units = fixed.y[:, few], fixed.X[:, few], s.panel.unit[few]
    extras = {
        "dummies": ols(y, join(np.eye(DUMMY_UNITS)[units], X)).params[:, -1],
        "demeaned": within(y, X, Panel(units)).params[:, 0],
        "s2": fixed.sigma2,
    }
    return Outcome(estimates, extras=extras)


def theory(s: Settings) -> dict[Key, Prediction]:
    return {
        ("pooled", "beta"): Prediction(s.limit("pooled")),
        ("between", "beta"): Prediction(s.limit("between")),
        ("fe", "beta"): Prediction(BETA, s.within_law),
        ("fd", "beta"): Prediction(BETA, approximate=Bell(BETA, s.difference_sd)),
        ("fe", "effect"): Prediction(None),
    }
