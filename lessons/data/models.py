"""Fits a model, given by name and formula, to a table."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import pandas as pd

import estimators as est
from estimators.core.linear_fit import RegressionFit
from estimators.linear.diagnostics import fits_exactly
from lessons.data.diagnostics import diagnose_iv, diagnose_ols
from lessons.data.formula import Design, build_design
from lessons.data.gmm_models import fit_gmm
from lessons.data.likelihood_models import fit_ml
from lessons.data.options import FitOptions
from lessons.data.report import Report
from lessons.data.sample_warnings import warn_about_sample
from lessons.data.series_models import fit_arma, fit_var
from lessons.data.tables import numeric_column
from lessons.text import InputError

Fit = RegressionFit | est.NLSFit


@dataclass(frozen=True)
class Model:
    """One equation by least squares or IV. `estimate` gives classical errors; `diagnose` adds to the report."""

    estimate: Callable[[Design, pd.DataFrame, FitOptions], Fit]
    diagnose: Callable[[Report, Any], None] = lambda report, fit: None
    instrumented: bool = False
    needs_variance: bool = False
    ordered_in_time: bool = False


@dataclass(frozen=True)
class OwnModel:
    """A model that reads the formula and writes the report itself. `options` are the model-specific ones it takes."""

    fit: Callable[[pd.DataFrame, str, FitOptions], Report]
    options: tuple[str, ...]


def _regression(estimator: Callable[..., Fit], design: Design, *_: object) -> Fit:
    return estimator(design.y, design.exog, names=list(design.exog))


def _weighted(design: Design, rows: pd.DataFrame, options: FitOptions) -> Fit:
    return _regression(partial(est.wls, variance=numeric_column(rows, str(options.variance))), design)


def _instrumental(estimator: Callable[..., RegressionFit], design: Design, *_: object) -> RegressionFit:
    names = {"names": [*design.exog, *design.endog], "instrument_names": list(design.instruments)}
    return estimator(design.y, design.exog, design.endog, design.instruments, **names)


MODELS: Mapping[str, Model | OwnModel] = {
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
    "arma": OwnModel(fit_arma, ("order", "method", "forecast", "time")),
    "var": OwnModel(fit_var, ("order", "forecast", "time")),
    "gmm": OwnModel(fit_gmm, ("method", "weight")),
    "ml": OwnModel(fit_ml, ("family",)),
    "nls-exp": Model(
        partial(_regression, est.exponential_nls),
        lambda report, fit: report.statistics.update(sigma2=float(fit.sigma2)),
    ),
}


def fit_model(table: pd.DataFrame, model: str, formula: str, options: FitOptions | None = None) -> Report:
    options = options or FitOptions()
    if model not in MODELS:
        raise InputError("unknown_model", name=model, known=", ".join(MODELS))
    kind = MODELS[model]
    options.require_only(kind.options if isinstance(kind, OwnModel) else (), model)
    if (isinstance(kind, Model) and kind.needs_variance) != (options.variance is not None):
        raise InputError("variance_option")
    if options.cov_type == "cluster" and options.cluster is None:
        raise InputError("cluster_option")
    if isinstance(kind, OwnModel):
        return kind.fit(table, formula, options)
    design = build_design(formula, table, options.columns)
    if kind.instrumented != bool(design.endog.shape[1]):
        raise InputError("needs_instruments" if kind.instrumented else "takes_no_instruments", model=model)

    rows = table[design.kept]
    fit = _with_errors(kind.estimate(design, rows, options), model, rows, options)
    report = Report(fit, design)
    warn_about_sample(report, rows, options, kind.ordered_in_time)
    if fits_exactly(fit):
        report.warnings.append(InputError("exact_fit"))
    else:
        kind.diagnose(report, fit)
    return report


def _with_errors(fit: Fit, model: str, rows: pd.DataFrame, options: FitOptions) -> Fit:
    if isinstance(fit, est.OLSFit | est.IVFit | est.GLSFit | est.NLSFit):
        try:
            return fit.with_cov(options.cov_type, lags=options.lags, clusters=options.clusters(rows))
        except est.EstimationError as error:
            if "row" in error.details:
                error.details["row"] = rows.index[error.details["row"] - 1]
            raise
    if options.cov_type != "classical":
        raise est.EstimationError("classical_only", what=model)
    return fit
