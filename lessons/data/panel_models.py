"""Static and dynamic panel models. `--entity` and `--time` say whose each row is."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd

import estimators as est
from estimators.core.arrays import require_option
from estimators.linear.diagnostics import fits_exactly
from lessons.data.diagnostics import diagnose_strength
from lessons.data.formula import Design, build_series
from lessons.data.likelihood_models import DOUBTFUL_RATIO
from lessons.data.options import FitOptions
from lessons.data.plain_design import plain_design, slopes_of
from lessons.data.report import Report
from lessons.data.sample_warnings import FEW_CLUSTERS, warn_about_sample
from lessons.data.tables import column, rows_numbered_as, time_column
from lessons.text import InputError


def fit_static(model: str, table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    design, panel = _sample(model, table, formula, options, lagged=model == "fd")
    X = slopes_of(design) if model in ("fe", "fd") else design.exog
    estimators: dict[str, Callable[..., est.PanelFit]] = {
        "pooled": est.pooled,
        "between": est.between,
        "fe": partial(est.within, two_way=_two_way(options)),
        "fd": partial(est.first_difference, two_way=_two_way(options)),
        "re": partial(est.random_effects, components=options.method or "swamy-arora"),
    }
    classical = estimators[model](design.y, X, panel, names=list(X))
    # Errors that are robust to heteroskedasticity alone are inconsistent once the unit means are taken out.
    kind = "cluster" if options.cov == "robust" else options.cov_type
    fit = classical.with_cov(kind, clusters=options.clusters(table[design.kept]))
    report = _report(fit, design, panel, table, options, lagged=model == "fd")
    if fits_exactly(fit.transformed):
        report.warnings.append(InputError("exact_fit"))
        return report
    if isinstance(fit, est.RandomEffectsFit):
        _diagnose_random_effects(report, fit)
    else:
        report.statistics.update(sigma2=float(fit.sigma2), r2_transformed=float(fit.transformed.r2))
    if kind == "classical" and model != "between" and len(panel.units) >= FEW_CLUSTERS:
        ratios = fit.with_cov("cluster").se / fit.se
        if ratios.max() > DOUBTFUL_RATIO:
            worst = {"name": fit.names[int(ratios.argmax())], "ratio": round(float(ratios.max()), 2)}
            report.warnings.append(InputError("needs_clustering", **worst))
    return report


def _diagnose_random_effects(report: Report, fit: est.RandomEffectsFit) -> None:
    report.statistics.update(sigma2_u=float(fit.sigma2_u), sigma2_e=float(fit.sigma2_e), theta=float(fit.theta.mean()))
    if fit.negative_component:
        report.warnings.append(InputError("negative_component", value=float(f"{fit.raw_sigma2_u:.3g}")))
    report.attempt("hausman", partial(est.hausman, fit))
    if report.warnings and report.warnings[-1].code == "nothing_to_compare":
        return
    report.attempt("mundlak", partial(est.mundlak, fit))
    if "hausman" in report.tests and report.tests["hausman"].stat < 0:
        report.warnings.append(InputError("negative_hausman", stat=float(f"{report.tests['hausman'].stat:.3g}")))


def fit_dynamic(model: str, table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    _refuse_errors(options, model)
    design, panel = _sample(model, table, formula, options, lagged=True)
    X = slopes_of(design)
    shared: dict[str, Any] = {"two_way": _two_way(options), "names": list(X), "lag_name": f"lag({design.y.name})"}
    if model == "anderson-hsiao":
        simple = est.anderson_hsiao(design.y, X, panel, instrument=options.method or "level", **shared)
        report = _report(simple, design, panel, table, options, lagged=True)
        diagnose_strength(report, simple, warning="weak_lag")
        return report
    steps: dict[str, Any] = {"method": options.method or "one-step", "max_lag": options.max_lag}
    fit = est.arellano_bond(design.y, X, panel, collapse=bool(options.collapse), **steps, **shared)
    report = _report(fit, design, panel, table, options, lagged=True)
    report.statistics["instruments"] = fit.moment_count
    for order in (1, 2):
        report.attempt(f"autocorrelation:{order}", partial(fit.autocorrelation, order))
    if fit.moment_count > len(fit.names):
        report.attempt("hansen_j", fit.hansen_j)
    return report


def fit_unit_root(table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    model, tests = "panel-unit-root", {"harris-tzavalis": est.harris_tzavalis, "breitung-meyer": est.breitung_meyer}
    method = options.method or "harris-tzavalis"
    require_option("--method", method, tuple(tests))
    _refuse_errors(options, model)
    _require_labels(options, model, lagged=True)
    design = build_series(formula, table, options.columns)
    if design.series.shape[1] > 1 or not design.constant:
        raise InputError("one_variable", model=model)
    panel = _panel(table, design, options, lagged=True)
    fit = tests[method](design.y, panel)
    report = _report(fit, design, panel, table, options, lagged=True)
    report.statistics["null_mean"], report.tests["unit_root"] = fit.null_mean, fit.test
    report.warnings.append(InputError("read_the_test"))
    return report


def _two_way(options: FitOptions) -> bool:
    require_option("--effects", options.effects or "unit", ("unit", "two-way"))
    return options.effects == "two-way"


def _refuse_errors(options: FitOptions, model: str) -> None:
    """These models have one kind of standard error, which allows any correlation within a unit."""
    if options.cov not in (None, "cluster", "robust") or options.cluster not in (None, options.entity):
        raise InputError(
            "option_not_taken", option="--cluster" if options.cluster else f"--cov {options.cov}", model=model
        )


def _require_labels(options: FitOptions, model: str, lagged: bool) -> None:
    options.refuse(["lags"], model)
    if options.entity is None:
        raise InputError("option_missing", model=model, option="--entity COLUMN")
    if options.time is None and (lagged or _two_way(options)):
        raise InputError("option_missing", model=model, option="--time COLUMN")


def _sample(
    model: str, table: pd.DataFrame, formula: str, options: FitOptions, lagged: bool
) -> tuple[Design, est.Panel]:
    _require_labels(options, model, lagged)
    design = plain_design(formula, table, options, model)
    return design, _panel(table, design, options, lagged)


def _panel(table: pd.DataFrame, design: Design, options: FitOptions, lagged: bool) -> est.Panel:
    """Built on every labelled row, so that rows dropped for a missing value still show how long a period is."""
    labels = [column(table, name) for name in (options.entity, options.time) if name is not None]
    labelled = np.all([label.notna() for label in labels], axis=0)
    arrays = [label.to_numpy()[labelled] for label in labels]
    if lagged:
        arrays[1] = time_column(table, str(options.time))[labelled]
    with rows_numbered_as(table.index[labelled]):
        return est.Panel(*arrays).subset(design.kept[labelled])


def _report(
    fit: est.Estimate, design: Design, panel: est.Panel, table: pd.DataFrame, options: FitOptions, lagged: bool
) -> Report:
    sizes = {
        "units": len(panel.units),
        "fewest_periods": int(panel.sizes.min()),
        "most_periods": int(panel.sizes.max()),
    }
    report = Report(fit, design, statistics={**sizes})
    cluster = options.cluster or (options.entity if fit.cov_type == "cluster" else None)
    warn_about_sample(report, table[design.kept], replace(options, cluster=cluster))
    if lagged and panel.gaps:
        report.warnings.append(InputError("panel_gaps", count=panel.gaps))
    return report
