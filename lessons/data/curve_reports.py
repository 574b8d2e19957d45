"""Where a fitted curve is reported, and what a reader should know about its smoothing."""

import itertools

import numpy as np
import pandas as pd

import estimators as est
from estimators.core.arrays import Array
from lessons.data.formula import Design
from lessons.data.options import FitOptions
from lessons.data.report import Report
from lessons.data.sample_warnings import warn_about_sample
from lessons.text import InputError

MOST_POINTS = 1000
# Points on each axis of the default grid, by the number of variables. Beyond them, the medians alone.
GRID_SIZES = {1: 21, 2: 7, 3: 3}
FEW_VALUES = 5


def listed_numbers(words: str, option: str) -> Array:
    try:
        return np.array([float(word) for word in words.split(",")])
    except ValueError:
        raise InputError("not_a_number", name=option, value=words) from None


def curve_points(variables: pd.DataFrame, options: FitOptions, ends: tuple[float, float] = (0.02, 0.98)) -> Array:
    """Those of `--at`, or a grid between two quantiles of each variable."""
    d = variables.shape[1]
    if options.at is not None:
        numbers = listed_numbers(options.at.replace(";", ","), "--at")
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


def bin_centres(x: Array, width: float, origin: float) -> Array:
    first, last = np.floor(((np.array([x.min(), x.max()]) - origin) / width).round(9))
    if last - first >= MOST_POINTS:
        raise InputError("too_many_bins", most=MOST_POINTS)
    return origin + width * (np.arange(first, last + 1) + 0.5)


def curve_report(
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
    return with_smoothing_notes(
        Report(fit, design, curve=curve, outcomes=outcomes), curve.bandwidth, variables, table, options
    )


def with_smoothing_notes(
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
