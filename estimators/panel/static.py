"""Estimators of  yᵢₜ = αᵢ + xᵢₜ'β + εᵢₜ.  Each is OLS after a transformation:

pooled             none                  αᵢ stays in the error
between            ȳᵢ                    αᵢ stays in the error
within             yᵢₜ − ȳᵢ              αᵢ is removed; this is OLS with a dummy for each unit
first difference   yᵢₜ − yᵢ,ₜ₋₁          αᵢ is removed
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, regression_sample, require_observations, require_option
from estimators.core.covariance import covariance_spec, score_covariance
from estimators.core.errors import EstimationError
from estimators.core.lazy import cached_property
from estimators.core.linalg import vanished
from estimators.core.linear_fit import RegressionFit
from estimators.core.results import estimate_fields
from estimators.linear.ols import OLSFit, ols
from estimators.panel.layout import Codes, Panel
from estimators.panel.transforms import Differences, TwoWay, cleared, demeaned, transformed_ols

PANEL_COVARIANCES = ("classical", "cluster")


@dataclass(frozen=True, eq=False, kw_only=True)
class PanelFit(RegressionFit):
    """`transformed` is the OLS fit behind it. `resid` is y − Xβ on the data's own rows, effects included.

    `rows` gives the data's row behind each transformed one, if they are fewer. `absorbed` counts the effects removed.
    """

    panel: Panel = field(repr=False)
    transformed: OLSFit = field(repr=False)
    rows: Codes | None = field(default=None, repr=False)
    absorbed: int = 0

    @property
    def df_resid(self) -> int:
        return self.transformed.df_resid - self.absorbed

    @property
    def sigma2(self) -> Array:
        return self.transformed.rss / self.df_resid

    @cached_property
    def effects(self) -> Array:
        """`(..., units)`: ȳᵢ − x̄ᵢ'β, which estimates αᵢ after a one-way within fit."""
        return self.panel.means(self.resid)

    def with_cov(self, cov: str, *, clusters: ArrayLike | None = None) -> Self:
        """`cluster` is by unit, unless `clusters` labels each of the data's rows."""
        require_option("cov", cov, PANEL_COVARIANCES)
        fit, panel = self.transformed, self.panel
        if cov == "classical":
            covariance_spec(cov, self.nobs, None, clusters)
            variance: Array = np.asarray(self.sigma2)[..., None, None] * fit.bread
            return replace(self, cov=variance, cov_type=cov, df=self.df_resid)
        labels = covariance_spec(cov, panel.rows, None, panel.unit if clusters is None else clusters).clusters
        assert labels is not None
        nested = bool((labels == labels[panel.first_rows][panel.unit]).all())
        if self.method == "Between" and not nested:
            raise EstimationError("clusters_split_units")
        spec = covariance_spec(cov, self.nobs, None, labels if self.rows is None else labels[self.rows])
        # Effects that lie inside clusters cost no degrees of freedom, but for the one that a constant would.
        spent = self.absorbed - (len(panel.units) - 1 if nested and self.absorbed else 0)
        filling = score_covariance(fit.influence * fit.resid[..., None], spec)
        variance = spec.correction(self.nobs, len(self.names) + spent) * filling
        return replace(self, cov=variance, cov_type=cov, df=spec.large_sample_df)


def panel_sample(
    y: ArrayLike, X: ArrayLike, panel: Panel, names: Sequence[str] | None
) -> tuple[Array, Array, tuple[str, ...]]:
    y, X, names = regression_sample(y, X, names)
    panel.require_rows(y)
    if y.ndim == 1 and X.ndim == 2:
        finite = np.isfinite(np.c_[X, y]).all(axis=0)
        if not finite.all():
            raise EstimationError("not_finite", columns=", ".join(np.array([*names, "y"])[~finite]))
    return y, X, names


def fit_fields(method: str, y: Array, X: Array, panel: Panel, transformed: OLSFit) -> dict[str, Any]:
    return estimate_fields(transformed, method=method, y=y, X=X, panel=panel, transformed=transformed)


def pooled(y: ArrayLike, X: ArrayLike, panel: Panel, *, names: Sequence[str] | None = None) -> PanelFit:
    """No constant is added."""
    y, X, names = panel_sample(y, X, panel, names)
    return PanelFit(**fit_fields("Pooled OLS", y, X, panel, ols(y, X, names=names)))


def between(y: ArrayLike, X: ArrayLike, panel: Panel, *, names: Sequence[str] | None = None) -> PanelFit:
    """Each unit counts once, however many rows it has. No constant is added."""
    y, X, names = panel_sample(y, X, panel, names)
    fit = ols(panel.means(y), panel.means(X.mT).mT, names=names)
    return PanelFit(**fit_fields("Between", y, X, panel, fit), rows=panel.first_rows)


def within(
    y: ArrayLike, X: ArrayLike, panel: Panel, *, two_way: bool = False, names: Sequence[str] | None = None
) -> PanelFit:
    """Fixed effects for units, and with `two_way` for periods too. They absorb a constant, so `X` holds none."""
    y, X, names = panel_sample(y, X, panel, names)
    with np.errstate(invalid="ignore"):
        if two_way:
            projection = TwoWay(panel)
            outcome, regressors, absorbed = projection(y), projection(X.mT), projection.rank
        else:
            outcome, regressors, absorbed = demeaned(y, panel), demeaned(X.mT, panel), len(panel.units)
    require_observations(panel.rows, absorbed + len(names))
    _require_variation(outcome, y)
    fit = transformed_ols(outcome, cleared(regressors, X.mT, names).mT, names)
    fields = fit_fields("Two-way within" if two_way else "Within", y, X, panel, fit)
    return PanelFit(**fields, absorbed=absorbed).with_cov("classical")


def first_difference(
    y: ArrayLike, X: ArrayLike, panel: Panel, *, two_way: bool = False, names: Sequence[str] | None = None
) -> PanelFit:
    """Changes between consecutive periods only. `X` holds no constant; a trend in it becomes one.

    Classical errors suit a random-walk ε. For any other, cluster.
    """
    y, X, names = panel_sample(y, X, panel, names)
    differences = Differences.of(panel, 1)
    with np.errstate(invalid="ignore"):
        outcome = differences.change(y)
        _require_variation(outcome, y)
        fit = transformed_ols(outcome, *differences.regressors(X, names, two_way))
    if two_way:
        period = panel.period[:, None]
        steps = (period >= np.unique(period[differences.back[0]])).astype(float)
        X = np.concatenate([np.broadcast_to(steps, (*X.shape[:-1], steps.shape[1])), X], axis=-1)
    return PanelFit(**fit_fields("First difference", y, X, panel, fit), rows=differences.back[0])


def _require_variation(transformed: Array, y: Array) -> None:
    if y.ndim == 1 and vanished(transformed, y):
        raise EstimationError("outcome_absorbed")
