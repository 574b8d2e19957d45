"""Fits a model, given by name and formula, to a table."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

import estimators as est
from estimators.core.linear_fit import RegressionFit
from estimators.linear.diagnostics import fits_exactly
from lessons.data.diagnostics import diagnose_iv, diagnose_ols
from lessons.data.formula import Design, build_design
from lessons.data.report import Report
from lessons.data.tables import ends_in_totals, numeric_column
from lessons.text import InputError

FEW_CLUSTERS = 30


@dataclass(frozen=True)
class FitOptions:
    """`cluster` and `variance` name columns. Without `cov`, `cluster` or `lags` imply theirs."""

    cov: str | None = None
    lags: int | None = None
    cluster: str | None = None
    variance: str | None = None

    @property
    def cov_type(self) -> str:
        implied = "cluster" if self.cluster else "classical" if self.lags is None else "hac"
        return "hc1" if self.cov == "robust" else self.cov or implied


@dataclass(frozen=True)
class Model:
    """`estimate` gives the fit with classical errors; `diagnose` adds to its report."""

    estimate: Callable[[Design, pd.DataFrame, FitOptions], RegressionFit]
    diagnose: Callable[[Report, Any], None] = lambda report, fit: None
    instrumented: bool = False
    needs_variance: bool = False
    ordered_in_time: bool = False


def _regression(estimator: Callable[..., RegressionFit], design: Design, *_: object) -> RegressionFit:
    return estimator(design.y, design.exog, names=list(design.exog))


def _weighted(design: Design, rows: pd.DataFrame, options: FitOptions) -> RegressionFit:
    return _regression(partial(est.wls, variance=numeric_column(rows, str(options.variance))), design)


def _instrumental(estimator: Callable[..., RegressionFit], design: Design, *_: object) -> RegressionFit:
    names = {"names": [*design.exog, *design.endog], "instrument_names": list(design.instruments)}
    return estimator(design.y, design.exog, design.endog, design.instruments, **names)


MODELS: Mapping[str, Model] = {
    "ols": Model(partial(_regression, est.ols), diagnose_ols),
    "wls": Model(_weighted, needs_variance=True),
    "fgls": Model(partial(_regression, est.fgls)),
    "fgls-ar1": Model(
        partial(_regression, est.fgls_ar1),
        lambda report, fit: report.statistics.update(rho=float(fit.rho)),
        ordered_in_time=True,
    ),
    "lad": Model(partial(_regression, est.lad)),
    "iv": Model(partial(_instrumental, est.iv), diagnose_iv, instrumented=True),
    "2sls": Model(partial(_instrumental, est.tsls), diagnose_iv, instrumented=True),
    "liml": Model(partial(_instrumental, est.liml), diagnose_iv, instrumented=True),
}


def fit_model(table: pd.DataFrame, model: str, formula: str, options: FitOptions | None = None) -> Report:
    options = options or FitOptions()
    if model not in MODELS:
        raise InputError("unknown_model", name=model, known=", ".join(MODELS))
    kind = MODELS[model]
    if kind.needs_variance != (options.variance is not None):
        raise InputError("variance_option")
    if options.cov_type == "cluster" and options.cluster is None:
        raise InputError("cluster_option")
    design = build_design(formula, table, [name for name in (options.cluster, options.variance) if name is not None])
    if kind.instrumented != bool(design.endog.shape[1]):
        raise InputError("needs_instruments" if kind.instrumented else "takes_no_instruments", model=model)

    rows = table[design.kept]
    fit = _with_errors(kind.estimate(design, rows, options), model, rows, options)
    report = Report(fit, design)
    _warn_about_sample(report, rows, options, kind.ordered_in_time or options.cov_type == "hac")
    if fits_exactly(fit):
        report.warnings.append(InputError("exact_fit"))
    else:
        kind.diagnose(report, fit)
    return report


def _with_errors(fit: RegressionFit, model: str, rows: pd.DataFrame, options: FitOptions) -> RegressionFit:
    if isinstance(fit, est.OLSFit | est.IVFit | est.GLSFit):
        clusters = None if options.cluster is None else rows[options.cluster]
        try:
            return fit.with_cov(options.cov_type, lags=options.lags, clusters=clusters)
        except est.EstimationError as error:
            if "row" in error.details:
                error.details["row"] = rows.index[error.details["row"] - 1]
            raise
    if options.cov_type != "classical":
        raise est.EstimationError("classical_only", what=model)
    return fit


def _warn_about_sample(report: Report, rows: pd.DataFrame, options: FitOptions, in_time: bool) -> None:
    design = report.design
    if design.dropped:
        counts = ", ".join(f"{name}: {count}" for name, count in design.missing.items())
        report.warnings.append(InputError("dropped_rows", rows=design.dropped, counts=counts))
    if ends_in_totals(rows):
        report.warnings.append(InputError("total_row", row=rows.index[-1]))
    if in_time and (np.diff(np.flatnonzero(design.kept)) > 1).any():
        report.warnings.append(InputError("gaps_in_time"))
    if options.cluster is not None and rows[options.cluster].nunique() < FEW_CLUSTERS:
        report.warnings.append(InputError("few_clusters", count=rows[options.cluster].nunique()))
