"""Inference on β that holds however weak the instruments are.

If β = β₀, then y − Xβ₀ is unrelated to the excluded instruments. AR is the F statistic of that hypothesis.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from estimators.core.arrays import Array, Mask, as_floats, flag
from estimators.core.errors import EstimationError
from estimators.core.results import HypothesisTest, require_level
from estimators.iv.k_class import IVFit
from estimators.iv.strength import combination_f


@dataclass(frozen=True, eq=False)
class ConfidenceSet:
    """[lower, upper], or its outside where `inverted`. An empty set has lower = ∞ and upper = −∞."""

    lower: Array
    upper: Array
    inverted: Mask

    def contains(self, value: float) -> Mask:
        return ((self.lower <= value) & (value <= self.upper)) != self.inverted

    @property
    def empty(self) -> Mask:
        return self.lower > self.upper

    @property
    def unbounded(self) -> Mask:
        return self.inverted | (self.upper == np.inf)


def anderson_rubin(fit: IVFit, beta: ArrayLike = 0.0) -> HypothesisTest:
    """Test that the endogenous regressors' coefficients equal `beta`, with the fit's kind of error."""
    sample = fit.sample
    null = as_floats(beta, "beta")
    if null.shape not in ((), (sample.n_endog,)):
        raise EstimationError("shape", name="beta", shape=null.shape, expected=f"({sample.n_endog},)")
    return combination_f(fit, np.append(-np.broadcast_to(null, (sample.n_endog,)), 1), "Anderson–Rubin")


def anderson_rubin_set(fit: IVFit, level: float = 0.95) -> ConfidenceSet:
    """Every β₀ that the classical test accepts: the solutions of aβ² − 2bβ + c ≤ 0."""
    sample, what = fit.sample, "The Anderson–Rubin set"
    require_level(level)
    if sample.n_endog != 1:
        raise EstimationError("one_endogenous", what=what)
    if fit.cov_type != "classical":
        raise EstimationError("classical_only", what=what)
    df = sample.n - sample.n_instruments
    threshold = special.fdtri(sample.n_excluded, df, level) * sample.n_excluded / df
    form = sample.explained.mT @ sample.explained - threshold * sample.unexplained.mT @ sample.unexplained
    a, b, c = form[..., 0, 0], form[..., 0, 1], form[..., 1, 1]

    discriminant = b**2 - a * c
    has_roots = discriminant >= 0
    half_width = np.sqrt(np.maximum(discriminant, 0)) / np.abs(a)
    # Without roots the parabola is above zero everywhere (empty) or below it (the whole line).
    lower = np.where(has_roots, b / a - half_width, np.copysign(np.inf, a))
    upper = np.where(has_roots, b / a + half_width, np.copysign(np.inf, -a))
    return ConfidenceSet(flag(lower, fit.ok), flag(upper, fit.ok), np.asarray(has_roots & (a < 0) & fit.ok))
