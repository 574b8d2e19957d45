"""Fits a model, given by name and formula, to a table."""

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import pandas as pd

import estimators as est
from estimators.core.linear_fit import RegressionFit
from estimators.linear.diagnostics import fits_exactly
from lessons.data import kernel_models as kernel
from lessons.data import latent_models as latent
from lessons.data import limited_models as limited
from lessons.data import mismeasured_models as mismeasured
from lessons.data import panel_models as panel
from lessons.data.conditional_model import fit_conditional_logit
from lessons.data.diagnostics import diagnose_iv, diagnose_ols
from lessons.data.formula import Design, build_design
from lessons.data.gmm_models import fit_gmm
from lessons.data.likelihood_models import fit_ml
from lessons.data.options import FitOptions
from lessons.data.report import Report
from lessons.data.sample_warnings import warn_about_sample
from lessons.data.series_models import fit_arma, fit_var
from lessons.data.system_models import fit_system
from lessons.data.tables import numeric_column, rows_numbered_as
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


def _family(
    fit: Callable[..., Report], members: Mapping[str, tuple[str, ...]], shared: tuple[str, ...] = ()
) -> dict[str, OwnModel]:
    """Models that one function fits, given the name. `members` holds each one's options beyond the `shared`."""
    return {name: OwnModel(partial(fit, name), (*shared, *own)) for name, own in members.items()}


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
    "lpm": OwnModel(limited.fit_lpm, ()),
    **_family(limited.fit_binary, {"logit": (), "probit": ()}),
    "mlogit": OwnModel(limited.fit_mlogit, ()),
    "oprobit": OwnModel(limited.fit_oprobit, ()),
    "conditional-logit": OwnModel(fit_conditional_logit, ("entity",)),
    "truncated": OwnModel(limited.fit_truncated, ("lower", "upper")),
    "tobit": OwnModel(limited.fit_tobit, ("lower", "upper", "method")),
    **_family(limited.fit_selection, {"heckman": (), "heckman-ml": (), "tobit3": ()}),
    **_family(
        panel.fit_static,
        {"pooled": (), "between": (), "fe": ("effects",), "fd": ("effects",), "re": ("method",)},
        ("entity", "time"),
    ),
    **_family(
        panel.fit_dynamic,
        {"anderson-hsiao": (), "arellano-bond": ("max_lag", "collapse")},
        ("entity", "time", "effects", "method"),
    ),
    "panel-unit-root": OwnModel(panel.fit_unit_root, ("entity", "time", "method")),
    **_family(kernel.fit_density, {"histogram": ("origin",), "naive": (), "kde": ("kernel",)}, ("bandwidth", "at")),
    **_family(kernel.fit_regression, {"nadaraya-watson": (), "local-linear": ()}, ("bandwidth", "kernel", "at")),
    "robinson": OwnModel(kernel.fit_robinson, ("smooth", "bandwidth", "kernel", "at")),
    **_family(kernel.fit_index, {"ichimura": ("at",), "average-derivative": ()}, ("bandwidth",)),
    "kernel-fgls": OwnModel(kernel.fit_kernel_fgls, ("smooth", "bandwidth", "kernel")),
    "md": OwnModel(latent.fit_distance, ("weight", "normalisation", "exog")),
    "mimic": OwnModel(latent.fit_mimic, ("method", "normalisation", "disturbances", "exog")),
    "factor": OwnModel(latent.fit_factors, ("factors", "rotation")),
    "bounds": OwnModel(mismeasured.fit_bounds, ("mismeasured",)),
    "known-ratio": OwnModel(mismeasured.fit_known_ratio, ("mismeasured", "ratio")),
    "ils": OwnModel(mismeasured.fit_indirect, ("mismeasured",)),
    "auxiliary": OwnModel(mismeasured.fit_auxiliary, ("disturbances",)),
    **_family(fit_system, {"system-2sls": (), "3sls": (), "fiml": ()}, ("instruments", "mismeasured")),
}


def fit_model(table: pd.DataFrame, model: str, formula: str, options: FitOptions | None = None) -> Report:
    options = options or FitOptions()
    if model not in MODELS:
        raise InputError("unknown_model", name=model, known=", ".join(MODELS))
    kind = MODELS[model]
    options.require_only(kind.options if isinstance(kind, OwnModel) else (), model)
    if (isinstance(kind, Model) and kind.needs_variance) != (options.variance is not None):
        raise InputError("variance_option")
    by_unit = isinstance(kind, OwnModel) and "entity" in kind.options
    if options.cov_type == "cluster" and options.cluster is None and not by_unit:
        raise InputError("cluster_option")
    if isinstance(kind, OwnModel):
        return _with_distinct_names(kind.fit(table, formula, options))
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


def _with_distinct_names(report: Report) -> Report:
    """A column called `sigma`, say, would hide the model's own parameter in any table keyed by name."""
    for name, count in Counter(report.fit.names).items():
        if count > 1:
            raise InputError("name_taken", name=name)
    return report


def _with_errors(fit: Fit, model: str, rows: pd.DataFrame, options: FitOptions) -> Fit:
    if isinstance(fit, est.OLSFit | est.IVFit | est.GLSFit | est.NLSFit):
        with rows_numbered_as(rows.index):
            return fit.with_cov(options.cov_type, lags=options.lags, clusters=options.clusters(rows))
    if options.cov_type != "classical":
        raise est.EstimationError("classical_only", what=model)
    return fit
