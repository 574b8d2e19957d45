"""Tests of ρ = 1 in  yᵢₜ = αᵢ + ρyᵢ,ₜ₋₁ + εᵢₜ  for many independent units and a fixed T. Small values reject.

Harris–Tzavalis   the within estimate, less its mean under the null. Needs a balanced panel and normal errors of
                  one variance:  √n (ρ̂ − 1 + 3/(T + 1)) → N(0, 3(17T² − 20T + 17) / (5(T − 1)(T + 1)³))
Breitung–Meyer    OLS of Δyᵢₜ on yᵢ,ₜ₋₁ − yᵢ₀, which has no bias under the null, with errors clustered by unit
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import as_outcome, columns
from estimators.core.errors import EstimationError
from estimators.core.results import Estimate, HypothesisTest, estimate_fields
from estimators.linear.ols import ols
from estimators.panel.layout import Panel
from estimators.panel.static import within
from estimators.panel.transforms import Differences, cleared


@dataclass(frozen=True, eq=False, kw_only=True)
class UnitRootFit(Estimate):
    """The one parameter is ρ̂, which has mean `null_mean` and variance `cov` if ρ = 1. Otherwise it is biased."""

    null_mean: float

    @property
    def test(self) -> HypothesisTest:
        with np.errstate(divide="ignore", invalid="ignore"):
            return HypothesisTest(self.method, ((self.params - self.null_mean) / self.se)[..., 0], "t-left", (self.df,))


def within_null_moments(periods: int) -> tuple[float, float]:
    """The limit of the within estimate under a unit root, and n times its variance. `periods` are in the regression."""
    T = periods
    return 1 - 3 / (T + 1), 3 * (17 * T**2 - 20 * T + 17) / (5 * (T - 1) * (T + 1) ** 3)


def harris_tzavalis(y: ArrayLike, panel: Panel) -> UnitRootFit:
    y = as_outcome(y)
    panel.require_rows(y)
    Differences.of(panel, 2)
    if np.ptp(panel.sizes) or panel.gaps:
        raise EstimationError("needs_balance")
    now, before = Differences.of(panel, 1).back
    fit = within(y[..., now], columns(y[..., before]), panel.subset(now), names=["rho"])
    mean, variance = within_null_moments(int(panel.sizes[0]) - 1)
    cov = np.where(fit.ok, variance / len(panel.units), np.nan)[..., None, None]
    return UnitRootFit(**estimate_fields(fit, method="Harris–Tzavalis", cov=cov, df=np.inf), null_mean=mean)


def breitung_meyer(y: ArrayLike, panel: Panel) -> UnitRootFit:
    """Allows unbalanced panels, gaps, and errors of any shape and size."""
    y = as_outcome(y)
    panel.require_rows(y)
    now, before = Differences.of(panel, 1).back
    order = np.lexsort((panel.period, panel.unit))
    first = order[np.cumsum(panel.sizes) - panel.sizes][panel.unit[now]]
    later = before != first
    if not later.any():
        raise EstimationError("no_consecutive_periods", periods=3)
    now, before, first = now[later], before[later], first[later]
    with np.errstate(invalid="ignore"):
        travelled = cleared((y[..., before] - y[..., first])[..., None, :], y[..., None, before], ["y"]).mT
        fit = ols(y[..., now] - y[..., before], travelled, names=["rho"], cov="cluster", clusters=panel.unit[now])
    return UnitRootFit(**estimate_fields(fit, method="Breitung–Meyer", params=1 + fit.params), null_mean=1.0)
