"""Statistics that judge a fitted regression."""

from typing import Protocol

import numpy as np

from estimators.core.arrays import Array, Mask
from estimators.core.errors import EstimationError
from estimators.core.inference import f_test
from estimators.core.linear_fit import RegressionFit
from estimators.core.results import HypothesisTest
from estimators.linear.ols import OLSFit, ols


class _HasResiduals(Protocol):
    @property
    def y(self) -> Array: ...

    @property
    def resid(self) -> Array: ...


def fits_exactly(fit: _HasResiduals) -> Mask:
    """Whether the residuals are no more than rounding error."""
    return np.vecdot(fit.resid, fit.resid) <= 1e-26 * np.vecdot(fit.y, fit.y)


def overall_f(fit: OLSFit) -> HypothesisTest:
    """The test that all slopes are zero. With classical errors, F = (R²/(k−1)) / ((1−R²)/(n−k))."""
    name = "Overall F"
    slopes = _slope_count(fit, name)
    if fit.cov_type == "classical":
        with np.errstate(divide="ignore"):
            stat = np.maximum(fit.r2, 0) / slopes / ((1 - fit.r2) / fit.df_resid)
        return HypothesisTest(name, stat, "F", (slopes, fit.df))
    constant = np.equal(fit.X, fit.X[..., :1, :]).all(axis=-2).reshape(-1, slopes + 1).all(axis=0)
    if not constant.any():
        raise EstimationError("needs_constant", what=name)
    return f_test(fit, np.eye(slopes + 1)[~constant], name=name)


def breusch_pagan(fit: OLSFit) -> HypothesisTest:
    """Koenker's form of the test for heteroskedasticity: nR² from e² on X → χ²(k−1)."""
    name = "Breusch–Pagan"
    slopes = _slope_count(fit, name)
    return HypothesisTest(name, fit.nobs * np.maximum(ols(fit.resid**2, fit.X).r2, 0), "chi2", (slopes,))


def durbin_watson(fit: RegressionFit) -> Array:
    """Σ(eₜ − eₜ₋₁)² / Σeₜ², about 2(1 − ρ)."""
    change = np.diff(fit.resid, axis=-1)
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.vecdot(change, change) / np.vecdot(fit.resid, fit.resid)


def _slope_count(fit: OLSFit, what: str) -> int:
    if len(fit.names) < 2 or not (fit.has_constant | ~fit.ok).all():
        raise EstimationError("needs_constant", what=what)
    return len(fit.names) - 1
