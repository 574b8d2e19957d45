"""ARMA and VAR models of a table's columns. Rows are periods, in order."""

import contextlib
import re
from collections.abc import Callable, Mapping
from functools import partial
from itertools import permutations

import numpy as np
import pandas as pd

import estimators as est
from estimators.core.arrays import require_option
from lessons.data.formula import SeriesDesign, build_series
from lessons.data.options import FitOptions
from lessons.data.report import Report
from lessons.data.sample_warnings import warn_about_totals
from lessons.data.tables import column, time_column
from lessons.data.times import begins_with_times
from lessons.text import InputError

ARMA_METHODS: Mapping[str, Callable[..., est.ARMAFit]] = {
    "ml": partial(est.arma, thorough=True),
    "iv": est.arma_iv,
    "ols": lambda y, order, **options: est.ar_ols(y, order[0], **options),
    "yule-walker": lambda y, order, **options: est.yule_walker(y, order[0], **options),
    "moments": lambda y, order, **options: est.ma_moments(y, order[1], **options),
}


def fit_arma(table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    method, (p, q) = options.method or "ml", _order(options, "arma")
    require_option("--method", method, tuple(ARMA_METHODS))
    if (q and method in ("ols", "yule-walker")) or (p and method == "moments"):
        raise InputError("method_and_order", method=method, order="0,q" if method == "moments" else "p,0")
    table = _oldest_first(table, options)
    design = _series(table, formula, options, "arma")
    if design.series.shape[1] > 1:
        raise InputError("one_series")
    fit = ARMA_METHODS[method](design.y, (p, q), constant=design.constant, name=str(design.y.name))
    report = _report(fit, design, table, options)
    report.statistics["sigma2"] = float(fit.sigma2)
    if np.isfinite(fit.sigma2):
        report.attempt("ljung_box", fit.ljung_box)
        if q and method == "iv":
            report.warnings.append(InputError("ma_by_moments", values=", ".join(f"{c:.4g}" for c in fit.process.ma)))
    else:
        report.warnings.append(InputError("no_ma_part"))
    if fit.near_noninvertible:
        modulus = round(float(np.abs(fit.process.ma_inverse_roots).max()), 3)
        report.warnings.append(InputError("near_noninvertible", modulus=modulus))
    if fit.cancelling_roots:
        report.warnings.append(InputError("cancelling_roots"))
    if np.isnan(fit.se).any():
        report.warnings.append(InputError("flat_likelihood"))
    return report


def fit_var(table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    table = _oldest_first(table, options)
    order, design = _order(options, "var")[0], _series(table, formula, options, "var")
    fit = est.var(design.series, order, constant=design.constant, names=list(design.series.columns))
    report = _report(fit, design, table, options)
    for cause, effect in permutations(fit.variables, 2):
        report.attempt(f"granger:{cause} → {effect}", partial(fit.granger, cause, effect))
    return report


def _order(options: FitOptions, model: str) -> tuple[int, int]:
    pattern = r"\(?(\d{1,9})(?:,(\d{1,9}))?\)?" if model == "arma" else r"(\d{1,9})()"
    match = re.fullmatch(pattern, (options.order or "").replace(" ", ""))
    if match is None:
        raise InputError("arma_order") if model == "arma" else InputError("var_order")
    return int(match[1]), int(match[2] or 0)


def _oldest_first(table: pd.DataFrame, options: FitOptions) -> pd.DataFrame:
    """Downloads often put the latest period on top."""
    if options.time is None:
        return table
    try:
        times = time_column(table, options.time)
    except InputError:
        # The fault may lie in a row that is trimmed. If not, it is reported with the series.
        return table
    return table.iloc[::-1] if (np.diff(times[~np.isnan(times)]) < 0).all() else table


def _time_columns(table: pd.DataFrame) -> list[str]:
    """Those that are named as years, or are written as dates."""

    def is_time(name: str, cells: pd.Series) -> bool:
        if pd.api.types.is_numeric_dtype(cells):
            return name.lower() in ("year", "年", "年度")
        return begins_with_times(cells)

    return [str(name) for name, cells in table.items() if is_time(str(name), cells)]


def _series(table: pd.DataFrame, formula: str, options: FitOptions, model: str) -> SeriesDesign:
    if options.cov_type != "classical":
        raise est.EstimationError("classical_only", what=model)
    design = build_series(formula, table)
    inside = table.iloc[np.flatnonzero(design.kept)[0] : np.flatnonzero(design.kept)[-1] + 1]
    for name in design.missing:
        absent = inside.index[column(inside, name).isna()]
        if len(absent):
            raise est.EstimationError("gap_in_series", name=name, row=absent[0])
    if options.time is not None:
        uneven = _first_uneven_step(time_column(inside, options.time))
        if uneven is not None:
            raise InputError("uneven_time", name=options.time, row=inside.index[uneven])
    elif inside.shape[1] == 1 and pd.api.types.is_integer_dtype(inside.index):
        # In a file of one column, a missing value is a blank line, which leaves only a jump in the row numbers.
        uneven = _first_uneven_step(inside.index.to_numpy(dtype=float))
        if uneven is not None:
            raise est.EstimationError("gap_in_series", name=design.y.name, row=inside.index[uneven - 1] + 1)
    return design


def _first_uneven_step(times: np.ndarray) -> int | None:
    """The position of the first time that does not follow the one before it by the usual, positive, step."""
    steps = np.diff(times)
    usual = np.median(steps[steps > 0]) if (steps > 0).any() else 1.0
    # Months written as fractions of a year are rounded.
    uneven = np.flatnonzero(~(np.abs(steps - usual) < 0.2 * usual))
    return int(uneven[0]) + 1 if len(uneven) else None


def _report(fit: est.ARMAFit | est.VARFit, design: SeriesDesign, table: pd.DataFrame, options: FitOptions) -> Report:
    forecast = None if options.forecast is None else fit.forecast(options.forecast)
    report, rows = Report(fit, design, outcomes=tuple(design.series.columns), forecast=forecast), table[design.kept]
    report.statistics.update(loglik=float(fit.loglik), aic=float(fit.aic), bic=float(fit.bic))
    if design.dropped:
        leading = int(np.argmax(design.kept))
        report.warnings.append(InputError("trimmed_rows", leading=leading, trailing=design.dropped - leading))
    warn_about_totals(report, rows)
    for name in _time_columns(rows) if options.time is None else ():
        with contextlib.suppress(InputError):
            times = time_column(rows, name)
            # Years that repeat belong to quarters or months, and need only keep their order.
            changes = np.flatnonzero(np.diff(times, prepend=np.nan) != 0)
            uneven = _first_uneven_step(times[changes])
            if uneven is not None:
                report.warnings.append(InputError("uneven_time", name=name, row=rows.index[changes[uneven]]))
    if fit.near_unit_root:
        roots = fit.process.ar_inverse_roots if isinstance(fit, est.ARMAFit) else fit.process.eigenvalues
        report.warnings.append(InputError("near_unit_root", modulus=round(float(np.abs(roots).max()), 3)))
    return report
