"""Simultaneous equations, with `;` between them."""

from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

import estimators as est
from estimators.core.arrays import Array
from lessons.data.diagnostics import diagnose_strength
from lessons.data.formula import Design, build_together, named_columns, parse_system, parse_terms
from lessons.data.formula.parser import Equation
from lessons.data.gmm_models import equation_labels
from lessons.data.mismeasured_models import mismeasured_names
from lessons.data.options import FitOptions
from lessons.data.report import Report
from lessons.data.sample_warnings import warn_about_sample, warn_about_tests

ESTIMATORS: dict[str, Callable[..., est.SystemFit]] = {
    "system-2sls": est.system_tsls,
    "3sls": est.three_sls,
    "fiml": est.fiml,
}


def fit_system(model: str, table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    """`system-2sls` fits the equations that are identified, and says why the others are not."""
    whole, data, design = _system(table, formula, options)
    system, rows = whole if model == "system-2sls" else whole.with_auxiliary_equations(), table[design.kept]
    verdicts = est.identification(system)
    failures = [verdict.failure for verdict in verdicts.values() if verdict.failure]
    if model == "system-2sls" and len(failures) < len(verdicts):
        system = replace(system, equations={k: v for k, v in system.equations.items() if verdicts[k].alone})
    fit = ESTIMATORS[model](system, data, **options.large_sample_errors(rows))

    report = Report(fit, design, outcomes=tuple(system.equations), identification=verdicts, warnings=[*failures])
    warn_about_sample(report, rows, options)
    if isinstance(fit, est.FullSystemFit):
        if fit.loglik is not None:
            report.statistics["loglik"] = float(fit.loglik)
        if fit.restrictions:
            report.attempt("sargan" if fit.loglik is None else "lr", fit.restriction_test)
            warn_about_tests(report)
    for label, regressors in system.equations.items():
        _diagnose_equation(report, system, label, data)
        for name in (name for name in regressors if name in whole.mismeasured):
            report.statistics[f"error_variance:{label}:{name}"] = float(fit.error_variance(label, name))
    return report


def _system(
    table: pd.DataFrame, formula: str, options: FitOptions
) -> tuple[est.LinearSystem, dict[str, Array], Design]:
    equations = parse_system(formula)
    listed = None if options.instruments is None else parse_terms(options.instruments)
    if listed is None:
        equations = _with_outcomes_endogenous(equations)
    designs, instruments = build_together(equations, listed, table, options.columns)
    labels, data = equation_labels(designs), named_columns(designs, instruments)
    regressors = {label: [*d.exog.columns, *d.endog.columns] for label, d in zip(labels, designs, strict=True)}
    marked = mismeasured_names(options, list(data))

    included = [name for d in designs for name in d.exog.columns if listed is None or name == "Intercept"]
    excluded = [name for d in designs for name in d.instruments.columns]
    exogenous = list(dict.fromkeys([*included, *instruments.columns, *excluded]))
    for name in (name for d in designs for name in d.endog.columns if name in exogenous):
        raise est.EstimationError("two_roles", name=name)
    exogenous += [name for name in marked if name not in exogenous]
    outcomes = {label: str(d.y.name) for label, d in zip(labels, designs, strict=True)}
    return est.LinearSystem(regressors, exogenous, marked, outcomes), data, designs[0]


def _with_outcomes_endogenous(equations: list[Equation]) -> list[Equation]:
    """Any term that is made from an outcome, or from a bracket's endogenous variable, is endogenous everywhere."""
    determined = [e.columns(term) for e in equations for term in ((e.outcome,), *e.endog)]

    def moved(equation: Equation) -> Equation:
        terms = [term for term in equation.exog if any(own <= equation.columns(term) for own in determined)]
        return replace(
            equation, exog=[term for term in equation.exog if term not in terms], endog=equation.endog + terms
        )

    return [moved(equation) for equation in equations]


def _diagnose_equation(report: Report, system: est.LinearSystem, label: str, data: Mapping[str, Array]) -> None:
    regressors, instruments = system.equations[label], system.instruments(label)
    exog, endog = ([name for name in regressors if (name in instruments) == side] for side in (True, False))
    if endog:
        y, excluded = data[system.outcome(label)], [name for name in instruments if name not in regressors]
        W, X, Z = (np.reshape([data[name] for name in names], (-1, len(y))).T for names in (exog, endog, excluded))
        diagnose_strength(report, est.tsls(y, W, X, Z, names=[*exog, *endog]), label)
