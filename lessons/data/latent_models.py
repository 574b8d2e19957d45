"""Path models and factor analysis. `a + b + c ~ x` declares an unobservable, and `a ~ w` adds a direct effect."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

import estimators as est
from estimators.core.arrays import Array
from lessons.data.diagnostics import WEAK_F
from lessons.data.formula import Design, build_series, build_together, named_columns, parse_blocks, parse_terms
from lessons.data.formula.parser import Equation
from lessons.data.options import FitOptions
from lessons.data.plain_design import slopes_of, without_instruments
from lessons.data.report import Report
from lessons.data.sample_warnings import warn_about_sample, warn_about_tests
from lessons.text import InputError


def fit_distance(table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    model, data, design = _path_model(table, formula, options, "md")
    rows, weight = table[design.kept], _weight(options.weight or "gls")
    rule = options.normalisation or "loading"
    fit = est.minimum_distance(model, data, weight=weight, normalisation=rule, **options.large_sample_errors(rows))
    report = _path_report(fit, model, design, rows, options)
    if fit.restrictions:
        report.attempt("restrictions", fit.restriction_test)
    for name, latent in model.latents.items():
        if latent.causes:
            test = report.tests[f"causes_f:{name}"] = fit.strength(name)
            if test.stat < WEAK_F:
                stat = round(float(test.stat), 2)
                report.warnings.append(
                    InputError("weak_causes", name=latent.indicators[-1], stat=stat, threshold=WEAK_F)
                )
    warn_about_tests(report)
    return report


def fit_mimic(table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    model, data, design = _path_model(table, formula, options, "mimic")
    rows = table[design.kept]
    fit = est.mimic(
        model,
        data,
        method=options.method or "ml",
        normalisation=options.normalisation or "loading",
        disturbances=options.disturbances or "independent",
        **options.large_sample_errors(rows),
    )
    report = _path_report(fit, model, design, rows, options)
    warn_about_heywood(report, fit)
    warn_about_tests(report)
    return report


def fit_factors(table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    if options.cov_type != "classical":
        raise est.EstimationError("classical_only", what="factor")
    design = build_series(formula, table, options.columns)
    names, count = list(design.series.columns), 1 if options.factors is None else options.factors
    fit = est.factor_analysis(design.series, count, rotation=options.rotation or "varimax", names=names)
    report = Report(fit, design, outcomes=tuple(names), statistics={"loglik": float(fit.loglik)})
    report.statistics["heywood"] = int(fit.heywood)
    warn_about_sample(report, table[design.kept], options)
    if fit.restrictions:
        report.attempt("lr", fit.likelihood_ratio)
    if fit.heywood:
        report.warnings.append(InputError("heywood_floor", names=", ".join(np.array(names)[fit.at_floor])))
    if np.isnan(fit.se).any():
        report.warnings.append(InputError("flat_likelihood"))
    return report


def warn_about_heywood(report: Report, fit: est.MimicFit) -> None:
    report.statistics["heywood"] = int(fit.heywood)
    if fit.negative.any():
        report.warnings.append(InputError("heywood", names=", ".join(np.array(fit.names)[fit.negative])))
    elif fit.heywood:
        report.warnings.append(InputError("impossible_correlation"))


def _path_report(
    fit: est.PathFit, model: est.PathModel, design: Design, rows: pd.DataFrame, options: FitOptions
) -> Report:
    report = Report(fit, design, outcomes=model.outcomes)
    warn_about_sample(report, rows, options)
    if fit.efficient:
        report.statistics["loglik"] = float(fit.loglik)
        if fit.restrictions:
            report.attempt("lr", fit.likelihood_ratio)
    if (options.normalisation or "loading") == "loading":
        report.warnings.append(InputError("anchored", names=", ".join(y for _, y in model.anchors)))
    return report


def _path_model(
    table: pd.DataFrame, formula: str, options: FitOptions, name: str
) -> tuple[est.PathModel, dict[str, Array], Design]:
    blocks, shared = parse_blocks(formula), None if options.exog is None else parse_terms(options.exog)
    equations = [equation for block in blocks for equation in block]
    constants = {() in equation.exog for equation in equations}
    if len(constants) > 1 or all(len(block) == 1 for block in blocks):
        raise InputError("formula_paths", model=name)
    _refuse_functions_of_outcomes(equations, shared)
    designs, exog = build_together(equations, shared, table, options.columns)

    direct: dict[str, list[str]] = {}
    latents, waiting = [], iter(designs)
    for block in blocks:
        own = [without_instruments(next(waiting), name) for _ in block]
        outcomes, regressors = [str(design.y.name) for design in own], list(slopes_of(own[0]).columns)
        if len(block) > 1:
            latents.append(est.Latent(regressors, outcomes))
        for outcome in outcomes:
            added = [*direct.get(outcome, ()), *exog.columns, *(() if len(block) > 1 else regressors)]
            direct[outcome] = list(dict.fromkeys(added))
    named = {f"latent{j if len(latents) > 1 else ''}": latent for j, latent in enumerate(latents, start=1)}
    return est.PathModel(named, direct, constants.pop()), named_columns(designs, exog), designs[0]


def _refuse_functions_of_outcomes(equations: Sequence[Equation], shared: Equation | None) -> None:
    """Such a regressor would pass for exogenous."""
    outcomes = {equation.label((equation.outcome,)): equation.columns((equation.outcome,)) for equation in equations}
    for equation in (*equations, *([shared] if shared else [])):
        for term in equation.exog:
            if equation.label(term) not in outcomes and any(own <= equation.columns(term) for own in outcomes.values()):
                raise InputError("function_of_outcome", name=equation.label(term))


def _weight(given: str) -> str | Array:
    if given[:1].isalpha():
        return given
    try:
        return np.array([[float(entry) for entry in row.split(",")] for row in given.split(";")])
    except ValueError:
        raise InputError("weight_option", value=given) from None
