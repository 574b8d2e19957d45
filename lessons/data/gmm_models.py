"""Linear GMM for one equation, or for several with `;` between them."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import pandas as pd

import estimators as est
from estimators.linear.diagnostics import fits_exactly
from lessons.data.diagnostics import diagnose_strength
from lessons.data.formula import Design, build_designs
from lessons.data.options import FitOptions
from lessons.data.report import Report
from lessons.data.sample_warnings import warn_about_sample
from lessons.text import InputError


def fit_gmm(table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    if options.cov == "classical":
        raise InputError("gmm_classical")
    designs = build_designs(formula, table, options.columns)
    rows, labels = table[designs[0].kept], equation_labels(designs)
    equations = dict(zip(labels, map(_equation, designs), strict=True))
    errors: dict[str, Any] = {"lags": options.lags, "clusters": options.clusters(rows)}
    errors["cov"] = "hc0" if options.cov_type == "classical" else options.cov_type
    steps: dict[str, Any] = {"method": options.method or "two-step", "weight": options.weight or "2sls"}
    if len(designs) == 1:
        fit = est.linear_gmm(**vars(equations[labels[0]]), **steps, **errors)
    else:
        fit = est.system_gmm(equations, **steps, **errors)

    report = Report(fit, designs[0], outcomes=tuple(labels))
    warn_about_sample(report, rows, options)
    alone = {
        label: _alone(equation, design, errors)
        for (label, equation), design in zip(equations.items(), designs, strict=True)
    }
    if any(map(fits_exactly, alone.values())):
        report.warnings.append(InputError("exact_fit"))
        return report
    if fit.moment_count > len(fit.names):
        report.attempt("hansen_j", partial(est.j_test, fit))
    for label, single in alone.items():
        if isinstance(single, est.IVFit):
            diagnose_strength(report, single, label if len(designs) > 1 else None)
    return report


def equation_labels(designs: Sequence[Design]) -> list[str]:
    """Their outcomes, numbered where one is shared, as it is by supply and demand."""
    names = [str(design.y.name) for design in designs]
    return [f"{name}.{names[:j].count(name) + 1}" if names.count(name) > 1 else name for j, name in enumerate(names)]


def _alone(equation: est.Equation, design: Design, errors: dict[str, Any]) -> est.IVFit | est.OLSFit:
    return est.tsls(**vars(equation), **errors) if design.endog.shape[1] else est.ols(design.y, design.exog)


def _equation(design: Design) -> est.Equation:
    names, instrument_names = [*design.exog.columns, *design.endog.columns], list(design.instruments.columns)
    return est.Equation(design.y, design.exog, design.endog, design.instruments, names, instrument_names)
