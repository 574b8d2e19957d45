"""`keiryo fit`"""

import argparse
from dataclasses import fields
from typing import Any

from estimators import Estimate
from lessons.charts.report_tables import bootstrap_table, diagnostics_table, estimate_tables
from lessons.cli.output import print_json, print_table, show_progress
from lessons.data import FitOptions, ReadOptions, Report, fit_model, read_source
from lessons.data.resampling import Resampled, resample_fit
from lessons.text import describe, shared_text


def run(options: argparse.Namespace) -> int:
    reading, chosen = (
        read_source(options.data, ReadOptions(**_given(options, ReadOptions))),
        FitOptions(**_given(options, FitOptions)),
    )
    report, decisions = fit_model(reading.table, options.model, options.formula, chosen), reading.decisions
    warnings = [describe(warning, options.lang) for warning in (*decisions.cautions, *report.warnings)]
    notes = [describe(note, options.lang) for note in decisions.notes]
    resampled = None
    if options.bootstrap is not None:
        plan = {"reps": options.bootstrap, "seed": options.seed, "progress": show_progress}
        resampled = resample_fit(reading.table, options.model, options.formula, chosen, **plan)
    if options.json:
        added = {"reading": {**decisions.choices, "notes": notes}, "bootstrap": resampled and _bootstrap(resampled)}
        print_json({"model": options.model, **_document(report), **added, "warnings": warnings})
        return 0
    text, fit = shared_text(options.lang), report.fit
    errors = text(f"covariances.{fit.cov_type}")
    outcome = text.listed(report.outcomes or [str(report.design.y.name)])
    print(text("cli.fit", model=options.model, outcome=outcome, n=fit.nobs, errors=errors))
    first, *others = estimate_tables(report, text)
    tables = [first, diagnostics_table({text("table.value"): report}, text), *others]
    for table in tables + ([] if resampled is None else [bootstrap_table(resampled, fit, text)]):
        if table.rows:
            print()
            print_table([table.header, *table.rows])
            print(table.note, end="\n" * bool(table.note))
    for warning in (*notes, *warnings):
        print(text("cli.warning", message=warning))
    return 0


def _given(options: argparse.Namespace, kind: Any) -> dict[str, Any]:
    return {option.name: getattr(options, option.name) for option in fields(kind)}


def _coefficients(fit: Estimate) -> dict[str, Any]:
    figures = {"params": fit.params, "se": fit.se, "t": fit.tvalues, "p": fit.pvalues}
    return {key: dict(zip(fit.names, values, strict=True)) for key, values in figures.items()}


def _bootstrap(resampled: Resampled) -> dict[str, Any]:
    figures = zip(("se", "lower", "upper"), (resampled.se, *resampled.interval), strict=True)
    by_name = {key: dict(zip(resampled.names, values, strict=True)) for key, values in figures}
    return {**by_name, "resamples": len(resampled.draws), "failed": resampled.failed, "cluster": resampled.cluster}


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
