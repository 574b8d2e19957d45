"""`keiryo fit`"""

import argparse
from dataclasses import fields
from typing import Any

from estimators import Estimate
from lessons.charts.report_tables import (
    coefficient_table,
    curve_table,
    diagnostics_table,
    forecast_table,
    identification_table,
)
from lessons.cli.output import print_json, print_table
from lessons.data import FitOptions, Report, fit_model, read_table
from lessons.text import describe, shared_text


def run(options: argparse.Namespace) -> int:
    chosen = FitOptions(**{option.name: getattr(options, option.name) for option in fields(FitOptions)})
    report = fit_model(read_table(options.data), options.model, options.formula, chosen)
    warnings = [describe(warning, options.lang) for warning in report.warnings]
    if options.json:
        print_json({"model": options.model, **_document(report), "warnings": warnings})
        return 0
    text, fit = shared_text(options.lang), report.fit
    errors = text(f"covariances.{fit.cov_type}")
    outcome = text.listed(report.outcomes or [str(report.design.y.name)])
    print(text("cli.fit", model=options.model, outcome=outcome, n=fit.nobs, errors=errors))
    diagnostics = diagnostics_table({text("table.value"): report}, text)
    curve = curve_table(report, text)
    tables = [curve, diagnostics] if fit.cov_type == "pointwise" else [coefficient_table(fit, text), diagnostics, curve]
    if report.effects is not None:
        tables.append(coefficient_table(report.effects, text, text("table.marginal_effects")))
    for table in (*tables, forecast_table(report, text), identification_table(report, text)):
        if table.rows:
            print()
            print_table([table.header, *table.rows])
    for warning in warnings:
        print(text("cli.warning", message=warning))
    return 0


def _coefficients(fit: Estimate) -> dict[str, Any]:
    figures = {"params": fit.params, "se": fit.se, "t": fit.tvalues, "p": fit.pvalues}
    return {key: dict(zip(fit.names, values, strict=True)) for key, values in figures.items()}


def _document(report: Report) -> dict[str, Any]:
    fit = report.fit
    return {
        **_coefficients(fit),
        "method": fit.method,
        "cov_type": fit.cov_type,
        "nobs": fit.nobs,
        "dropped": report.design.dropped,
        "loglik": None,
        "converged": bool(fit.ok),
        **report.statistics,
        "tests": {
            name: {"stat": test.stat, "df": test.df if len(test.df) > 1 else test.df[0], "p": test.p}
            for name, test in report.tests.items()
        },
        "forecast": report.forecast_rows,
        "marginal_effects": None if report.effects is None else _coefficients(report.effects),
        "curve": report.curve_rows,
        "bandwidth": report.bandwidths,
        "identification": {
            label: {"status": verdict.status, **vars(verdict)} for label, verdict in report.identification.items()
        },
        "anderson_rubin_sets": {
            name: {**vars(region), "empty": region.empty} for name, region in report.confidence_sets.items()
        },
    }
