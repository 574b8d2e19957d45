"""Models of choices, and of truncated, censored and selected outcomes."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

import estimators as est
from estimators.core.arrays import require_option
from estimators.limited.binary import ChoiceFit, as_binary
from estimators.limited.tobit import within_limits
from lessons.data.formula import Design, build_selection, outcome_column, repeated_columns
from lessons.data.likelihood_models import likelihood_report, with_likelihood_errors
from lessons.data.options import FitOptions
from lessons.data.plain_design import plain_design, slopes_of
from lessons.data.report import Report
from lessons.data.sample_warnings import warn_about_sample
from lessons.text import InputError


def fit_lpm(table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    design = plain_design(formula, table, options, "lpm")
    rows, fit = table[design.kept], est.linear_probability(design.y, design.exog, names=list(design.exog.columns))
    fit = fit.with_cov(options.cov_type_or_robust, lags=options.lags, clusters=options.clusters(rows))
    report = Report(fit, design, statistics={"r2": float(fit.r2)})
    warn_about_sample(report, rows, options)
    outside = int((np.abs(fit.fitted - 0.5) > 0.5 + 1e-9).sum())
    if outside:
        report.warnings.append(InputError("impossible_probabilities", rows=outside))
    return report


def fit_binary(model: str, table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    design = plain_design(formula, table, options, model)
    fit = {"logit": est.logit, "probit": est.probit}[model](design.y, design.exog, names=list(design.exog.columns))
    fit = with_likelihood_errors(fit, table[design.kept], options)
    report = _choice_report(fit, design, table, options, "Intercept" in design.exog)
    report.statistics["correct"] = float(((fit.probabilities() > 0.5) == fit.y).mean())
    return _with_effects(report, fit.marginal_effects(discrete=_lone_dummies(design.exog)), formula)


def _with_effects(report: Report, effects: est.Estimate, formula: str) -> Report:
    repeated = repeated_columns(formula)
    if repeated:
        report.warnings.append(InputError("effects_by_column", columns=", ".join(repeated)))
    return replace(report, effects=effects)


def _lone_dummies(exog: pd.DataFrame) -> list[str]:
    """Those that can go from 0 to 1 with the other columns unchanged: not a category among several."""
    factors = [str(name).split("[")[0] for name in exog.columns]
    dummies = exog.isin([0, 1]).all() & (exog.nunique() == 2)
    return [
        str(name)
        for name, factor in zip(exog.columns, factors, strict=True)
        if dummies[name] and factors.count(factor) == 1
    ]


def fit_mlogit(table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    name, labels, coded = outcome_column(formula), None, table
    if name in table.columns and pd.to_numeric(table[name], errors="coerce").isna().all():
        codes, labels = pd.factorize(table[name], sort=True)
        coded = table.copy(deep=False)
        coded[name] = np.where(codes < 0, np.nan, codes)
    design = plain_design(formula, coded, options, "mlogit")
    outcomes = None if labels is None else {code: str(labels[int(code)]) for code in np.unique(design.y)}
    fit = est.multinomial_logit(design.y, design.exog, names=list(design.exog.columns), outcomes=outcomes)
    fit = with_likelihood_errors(fit, table[design.kept], options)
    report = _choice_report(fit, design, table, options, "Intercept" in design.exog)
    report.warnings.append(InputError("base_outcome", name=fit.outcomes[0]))
    return report


def fit_oprobit(table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    design = plain_design(formula, table, options, "oprobit")
    slopes = slopes_of(design)
    fit = with_likelihood_errors(
        est.ordered_probit(design.y, slopes, names=list(slopes.columns)), table[design.kept], options
    )
    return _choice_report(fit, design, table, options, True)


def _choice_report(fit: ChoiceFit, design: Design, table: pd.DataFrame, options: FitOptions, constant: bool) -> Report:
    report = likelihood_report(fit, design, table[design.kept], options)
    if constant and len(fit.names) > fit.null_parameters:
        report.statistics["pseudo_r2"] = float(fit.pseudo_r2)
        report.attempt("likelihood_ratio", fit.likelihood_ratio)
    return report


def _limits(options: FitOptions) -> dict[str, Any]:
    """An upper limit alone means that there is no lower one."""
    lower = options.lower if options.lower is not None else 0.0 if options.upper is None else -np.inf
    return {"lower": lower, "upper": np.inf if options.upper is None else options.upper}


def fit_truncated(table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    design, limits = plain_design(formula, table, options, "truncated"), _limits(options)
    rows, piled = table[design.kept], int(design.y.isin(limits.values()).sum())
    censored = [InputError("pile_at_limit", rows=piled)] if piled > 1 else []
    try:
        fit = est.truncated(design.y, design.exog, names=list(design.exog.columns), **limits)
    except est.EstimationError as error:
        if censored and error.code == "truncation_runaway":
            raise censored[0] from None
        raise
    report = likelihood_report(with_likelihood_errors(fit, rows, options), design, rows, options)
    report.warnings.extend(censored)
    return report


def fit_tobit(table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    require_option("--method", options.method or "ml", ("ml", "two-step"))
    design, limits = plain_design(formula, table, options, "tobit"), _limits(options)
    rows, y, X, names = table[design.kept], design.y.to_numpy(), design.exog, list(design.exog.columns)
    if options.method == "two-step":
        if np.isfinite(limits["upper"]):
            raise est.EstimationError("option_needs", option="--upper", needs="--method ml")
        free = within_limits(y, **limits) > limits["lower"]
        two_step = est.heckman(y, X, free, X, names=names, selection_names=names)
        return _two_step_report(two_step, design, rows, options)
    fit = with_likelihood_errors(est.tobit(y, X, names=names, **limits), rows, options)
    report = likelihood_report(fit, design, rows, options)
    report.statistics["censored"] = int(fit.censored)
    if not fit.censored:
        report.warnings.append(InputError("nothing_censored", **limits))
    return _with_effects(report, fit.marginal_effects(), formula)


def fit_selection(model: str, table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    outcome, selection = build_selection(formula, table, options.columns, model, lambda s: _selected(s, model))
    rows, index = table[selection.kept], selection.y.index
    y, X = np.full(len(index), np.nan), np.full((len(index), outcome.exog.shape[1]), np.nan)
    seen = outcome.kept[selection.kept]
    y[seen], X[seen] = outcome.y, outcome.exog
    estimators: dict[str, Callable[..., Any]] = {"heckman": est.heckman, "heckman-ml": est.heckman_ml}
    names = {"names": list(outcome.exog.columns), "selection_names": list(selection.exog.columns)}
    fit = estimators.get(model, est.tobit_type3)(y, X, selection.y, selection.exog, **names)
    design = replace(selection, y=pd.Series(y, index, name=outcome.y.name))
    if isinstance(fit, est.HeckmanFit):
        report = _two_step_report(fit, design, rows, options)
    else:
        report = likelihood_report(with_likelihood_errors(fit, rows, options), design, rows, options)
        report.statistics["selected"] = int(seen.sum())
        report.attempt("no_selection", lambda: est.wald_test(report.fit, ["rho"]))
    if model != "tobit3" and set(selection.exog) <= set(outcome.exog):
        report.warnings.append(InputError("no_exclusion"))
    return report


def _selected(values: np.ndarray, model: str) -> np.ndarray:
    return (within_limits(values, 0, np.inf) if model == "tobit3" else as_binary(values)) > 0


def _two_step_report(fit: est.HeckmanFit, design: Design, rows: pd.DataFrame, options: FitOptions) -> Report:
    asked = options.cov or options.cov_type
    kind = "sandwich" if asked in ("robust", "hc0") else asked
    fit = fit.with_cov(kind, lags=options.lags, clusters=options.clusters(rows))
    figures = {"selected": int(fit.selected.sum()), "implied_sigma": float(fit.sigma), "implied_rho": float(fit.rho)}
    report = Report(fit, design, statistics=figures)
    warn_about_sample(report, rows, options)
    report.attempt("no_selection", lambda: est.wald_test(fit, ["inverse_mills"]))
    if abs(fit.rho) > 1:
        report.warnings.append(InputError("rho_beyond_one", rho=round(float(fit.rho), 3)))
    return report
