"""Densities, kernel regressions and semiparametric models."""

from typing import Any

import pandas as pd

import estimators as est
from lessons.data.curve_reports import bin_centres, curve_points, curve_report, listed_numbers, with_smoothing_notes
from lessons.data.formula import build_series, build_with_variables
from lessons.data.options import FitOptions
from lessons.data.plain_design import plain_design, slopes_of, without_instruments
from lessons.data.report import Report
from lessons.text import InputError

ERROR_OPTIONS = ("cov", "cluster", "lags")


def fit_density(model: str, table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    options.refuse(ERROR_OPTIONS, model)
    design = build_series(formula, table)
    x, names = design.series, list(design.series.columns)
    at = curve_points(x, options, (0, 1))
    if model == "histogram":
        width = None if options.bandwidth is None else listed_numbers(options.bandwidth, "--bandwidth")
        bins: dict[str, Any] = {"width": width, "origin": options.origin or 0.0, "names": names}
        if options.at is None and len(names) == 1:
            at = bin_centres(x.to_numpy(), float(est.histogram(x, at, **bins).bandwidth.value[0]), bins["origin"])
        curve = est.histogram(x, at, **bins)
    else:
        curve = est.kernel_density(x, at, names=names, **_smoothing(options, "uniform" if model == "naive" else None))
    return curve_report(curve, "f", design, x, table, options)


def fit_regression(model: str, table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    options.refuse(ERROR_OPTIONS, model)
    design = plain_design(formula, table, options, model)
    X, estimator = slopes_of(design), est.local_linear if model == "local-linear" else est.nadaraya_watson
    curve = estimator(design.y, X, curve_points(X, options), names=list(X.columns), **_smoothing(options))
    return curve_report(curve, "m", design, X, table, options)


def fit_robinson(table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    if options.smooth is None:
        raise InputError("option_missing", model="robinson", option="--smooth VARIABLES")
    design, Z = build_with_variables(formula, options.smooth, table, options.columns)
    X = slopes_of(without_instruments(design, "robinson"))
    for name in set(Z) & {*X, design.y.name}:
        raise InputError("smooth_and_linear", name=name)
    fit = est.robinson(design.y, X, Z, names=list(X.columns), z_names=list(Z.columns), **_smoothing(options))
    fit = fit.with_cov(options.cov_type_or_robust, lags=options.lags, clusters=options.clusters(table[design.kept]))
    report = Report(
        fit, design, curve=fit.curve(curve_points(Z, options)), statistics={"trimmed": int((~fit.kept).sum())}
    )
    return with_smoothing_notes(report, fit.bandwidth, Z, table, options)


def fit_index(model: str, table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    options.refuse(ERROR_OPTIONS, model)
    design = plain_design(formula, table, options, model)
    X = slopes_of(design)
    if model == "average-derivative":
        slopes = est.average_derivative(design.y, X, names=list(X.columns), **_smoothing(options))
        report = Report(slopes, design, statistics={"trimmed": int((~slopes.kept).sum())})
        return with_smoothing_notes(report, slopes.bandwidth, X, table, options, ["x/SD"])
    fit = est.ichimura(design.y, X, names=list(X.columns), **_smoothing(options))
    curve = fit.curve(curve_points(pd.DataFrame({"index": fit.index}), options))
    report = Report(fit, design, curve=curve, statistics={"trimmed": int((~fit.kept).sum())})
    report.warnings.append(InputError("normalised_index", name=fit.names[0]))
    return with_smoothing_notes(report, fit.bandwidth, X.iloc[:, :1], table, options, ["index/SD"])


def fit_kernel_fgls(table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    if options.smooth is None:
        design = plain_design(formula, table, options, "kernel-fgls")
        drivers = slopes_of(design)
    else:
        design, drivers = build_with_variables(formula, options.smooth, table, options.columns)
    if design.y.name in drivers:
        raise InputError("smooth_and_linear", name=design.y.name)
    X = without_instruments(design, "kernel-fgls").exog
    fit = est.kernel_fgls(
        design.y, X, drivers, names=list(X.columns), driver_names=list(drivers.columns), **_smoothing(options)
    )
    # The weights are rough, so errors that trust them are not the default.
    fit = fit.with_cov(options.cov_type_or_robust, lags=options.lags, clusters=options.clusters(table[design.kept]))
    return with_smoothing_notes(Report(fit, design), fit.bandwidth, drivers, table, options)


def _smoothing(options: FitOptions, kernel: str | None = None) -> dict[str, Any]:
    """Only what the caller chose, so that each estimator keeps its own defaults."""
    given: dict[str, Any] = {"kernel": kernel or options.kernel, "bandwidth": options.bandwidth}
    if options.bandwidth is not None and not options.bandwidth.isalpha():
        given["bandwidth"] = listed_numbers(options.bandwidth, "--bandwidth")
    return {name: value for name, value in given.items() if value is not None}
