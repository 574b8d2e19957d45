"""Densities, kernel regressions and semiparametric models."""

import itertools
from typing import Any

import numpy as np
import pandas as pd

import estimators as est
from estimators.core.arrays import Array
from lessons.data.formula import Design, build_series, build_with_variables
from lessons.data.options import FitOptions
from lessons.data.plain_design import plain_design, slopes_of, without_instruments
from lessons.data.report import Report
from lessons.data.sample_warnings import warn_about_sample
from lessons.text import InputError

MOST_POINTS = 1000
# Points on each axis of the default grid, by the number of variables. Beyond them, the medians alone.
GRID_SIZES = {1: 21, 2: 7, 3: 3}
FEW_VALUES = 5


def fit_density(model: str, table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    _refuse_errors(options, model)
    design = build_series(formula, table)
    x, names = design.series, list(design.series.columns)
    at = _points(x, options, (0, 1))
    if model == "histogram":
        width = None if options.bandwidth is None else _numbers(options.bandwidth, "--bandwidth")
        bins: dict[str, Any] = {"width": width, "origin": options.origin or 0.0, "names": names}
        if options.at is None and len(names) == 1:
            at = _bin_centres(x.to_numpy(), float(est.histogram(x, at, **bins).bandwidth.value[0]), bins["origin"])
        curve = est.histogram(x, at, **bins)
    else:
        curve = est.kernel_density(x, at, names=names, **_smoothing(options, "uniform" if model == "naive" else None))
    return _curve_report(curve, "f", design, x, table, options)


def fit_regression(model: str, table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    _refuse_errors(options, model)
    design = plain_design(formula, table, options, model)
    X, estimator = slopes_of(design), est.local_linear if model == "local-linear" else est.nadaraya_watson
    curve = estimator(design.y, X, _points(X, options), names=list(X.columns), **_smoothing(options))
    return _curve_report(curve, "m", design, X, table, options)


def fit_robinson(table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    if options.smooth is None:
        raise InputError("option_missing", model="robinson", option="--smooth VARIABLES")
    design, Z = build_with_variables(formula, options.smooth, table, options.columns)
    X = slopes_of(without_instruments(design, "robinson"))
    for name in set(Z) & {*X, design.y.name}:
        raise InputError("smooth_and_linear", name=name)
    fit = est.robinson(design.y, X, Z, names=list(X.columns), z_names=list(Z.columns), **_smoothing(options))
    if options.cov or options.cov_type != "classical":
        fit = fit.with_cov(options.cov_type, lags=options.lags, clusters=options.clusters(table[design.kept]))
    report = Report(fit, design, curve=fit.curve(_points(Z, options)), statistics={"trimmed": int((~fit.kept).sum())})
    return _described(report, fit.bandwidth, Z, table, options)


def fit_index(model: str, table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    _refuse_errors(options, model)
    design = plain_design(formula, table, options, model)
    X = slopes_of(design)
    if model == "average-derivative":
        slopes = est.average_derivative(design.y, X, names=list(X.columns), **_smoothing(options))
        report = Report(slopes, design, statistics={"trimmed": int((~slopes.kept).sum())})
        return _described(report, slopes.bandwidth, X, table, options, ["x/SD"])
    fit = est.ichimura(design.y, X, names=list(X.columns), **_smoothing(options))
    curve = fit.curve(_points(pd.DataFrame({"index": fit.index}), options))
    report = Report(fit, design, curve=curve, statistics={"trimmed": int((~fit.kept).sum())})
    report.warnings.append(InputError("normalised_index", name=fit.names[0]))
    return _described(report, fit.bandwidth, X.iloc[:, :1], table, options, ["index/SD"])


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
    kind = options.cov_type if options.cov or options.cov_type != "classical" else "hc1"
    fit = fit.with_cov(kind, lags=options.lags, clusters=options.clusters(table[design.kept]))
    return _described(Report(fit, design), fit.bandwidth, drivers, table, options)


def _refuse_errors(options: FitOptions, model: str) -> None:
    for name in ("cov", "cluster", "lags"):
        if getattr(options, name) is not None:
            raise InputError("option_not_taken", option=f"--{name}", model=model)


def _numbers(words: str, option: str) -> Array:
    try:
        return np.array([float(word) for word in words.split(",")])
    except ValueError:
        raise InputError("not_a_number", name=option, value=words) from None


def _smoothing(options: FitOptions, kernel: str | None = None) -> dict[str, Any]:
    """Only what the caller chose, so that each estimator keeps its own defaults."""
    given: dict[str, Any] = {"kernel": kernel or options.kernel, "bandwidth": options.bandwidth}
    if options.bandwidth is not None and not options.bandwidth.isalpha():
        given["bandwidth"] = _numbers(options.bandwidth, "--bandwidth")
    return {name: value for name, value in given.items() if value is not None}


def _points(variables: pd.DataFrame, options: FitOptions, ends: tuple[float, float] = (0.02, 0.98)) -> Array:
    """Those of `--at`, or a grid between two quantiles of each variable."""
    d = variables.shape[1]
    if options.at is not None:
        numbers = _numbers(options.at.replace(";", ","), "--at")
        if len(numbers) % max(d, 1) or len(numbers) > MOST_POINTS * d:
            raise InputError("points_option", dimensions=d, most=MOST_POINTS)
        return numbers.reshape(-1, d)
    if d not in GRID_SIZES:
        return variables.median().to_numpy()[None]
    axes = []
    for _, values in variables.items():
        few = values.nunique() <= min(GRID_SIZES[d], FEW_VALUES)
        axes.append(
            np.unique(values if few else np.linspace(values.quantile(ends[0]), values.quantile(ends[1]), GRID_SIZES[d]))
        )
    return np.array(list(itertools.product(*axes)))


def _bin_centres(x: Array, width: float, origin: float) -> Array:
    first, last = np.floor(((np.array([x.min(), x.max()]) - origin) / width).round(9))
    if last - first >= MOST_POINTS:
        raise InputError("too_many_bins", most=MOST_POINTS)
    return origin + width * (np.arange(first, last + 1) + 0.5)


def _curve_report(
    curve: est.CurveEstimate,
    symbol: str,
    design: Design,
    variables: pd.DataFrame,
    table: pd.DataFrame,
    options: FitOptions,
) -> Report:
    """The curve's values stand as the fit's parameters. Their covariances are not estimated."""
    distinct = np.sort(np.unique(curve.at, axis=0, return_index=True)[1])
    labels = [
        [f"{symbol}({', '.join(f'{c:.{digits}g}' for c in point)})" for point in curve.at[distinct]]
        for digits in (5, 17)
    ]
    fit = est.Estimate(
        method=curve.method,
        names=tuple(next(names for names in labels if len(set(names)) == len(names))),
        params=curve.value[distinct],
        cov=np.where(np.eye(len(distinct)), curve.se[distinct] ** 2, np.nan),
        cov_type="pointwise",
        nobs=curve.nobs,
        df=np.inf,
        ok=curve.ok,
    )
    outcomes = curve.names if symbol == "f" else ()
    return _described(Report(fit, design, curve=curve, outcomes=outcomes), curve.bandwidth, variables, table, options)


def _described(
    report: Report,
    bandwidth: est.Bandwidth,
    variables: pd.DataFrame,
    table: pd.DataFrame,
    options: FitOptions,
    names: list[str] | None = None,
) -> Report:
    report.bandwidths.update(zip(names or map(str, variables), map(float, bandwidth.value), strict=False))
    warn_about_sample(report, table[report.design.kept], options)
    if bandwidth.at_edge:
        report.warnings.append(
            InputError("smallest_bandwidth") if bandwidth.at_edge < 0 else InputError("largest_bandwidth")
        )
    for name, count in variables.nunique().items():
        if count <= FEW_VALUES:
            report.warnings.append(InputError("few_values", name=name, count=int(count)))
    if report.curve is not None and np.isnan(report.curve.value).any():
        report.warnings.append(InputError("empty_windows", count=int(np.isnan(report.curve.value).sum())))
    return report
