"""Conditional logit on long data: a row for each chooser and alternative, with `--entity` naming the chooser."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

import estimators as est
from estimators.limited.conditional_logit import ChoiceSets, varies_within
from lessons.data.formula import Design
from lessons.data.likelihood_models import likelihood_report, with_likelihood_errors
from lessons.data.options import FitOptions
from lessons.data.plain_design import plain_design, slopes_of
from lessons.data.report import Report
from lessons.data.tables import column
from lessons.text import InputError

MODEL = "conditional-logit"
LEVEL = re.compile(r"\[.*?\]")


def fit_conditional_logit(table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    entity = options.entity
    if entity is None:
        raise InputError("option_missing", model=MODEL, option="--entity COLUMN")
    if options.cov_type == "cluster" and options.cluster is None:
        options = replace(options, cluster=entity)
    design, incomplete = _whole_choosers(table, formula, options, entity)
    rows = table[design.kept]
    choosers = column(rows, entity)
    if options.cluster is not None and column(rows, options.cluster).groupby(choosers.to_numpy()).nunique().max() > 1:
        raise InputError("clusters_split_choosers", name=options.cluster)
    X = slopes_of(design)
    bases = _base_columns(X, ChoiceSets.of(choosers, len(rows)))
    X = X.drop(columns=bases)
    fit = est.conditional_logit(design.y, X, choosers, names=list(X.columns))
    fit = with_likelihood_errors(fit, rows[~choosers.duplicated().to_numpy()], options)

    report = likelihood_report(fit, replace(design, exog=X), rows, options)
    report.statistics.update(
        pseudo_r2=float(fit.pseudo_r2),
        fewest_alternatives=int(fit.sets.sizes.min()),
        most_alternatives=int(fit.sets.sizes.max()),
    )
    report.attempt("equal_chances", fit.likelihood_ratio)
    if incomplete:
        report.warnings.append(InputError("incomplete_choosers", count=incomplete))
    if bases:
        report.warnings.append(InputError("base_alternative", columns=", ".join(bases)))
    return report


def _whole_choosers(table: pd.DataFrame, formula: str, options: FitOptions, entity: str) -> tuple[Design, int]:
    """Dropping a row alone would change a choice set, or lose the choice. Also counts the choosers left out."""
    design, choosers = plain_design(formula, table, options, MODEL), column(table, entity)
    if not design.dropped:
        return design, 0
    unlabelled = choosers.isna().to_numpy() & plain_design(formula, table, FitOptions(), MODEL).kept
    if unlabelled.any():
        raise est.EstimationError("no_chooser", row=table.index[int(unlabelled.argmax())])
    incomplete = choosers[~design.kept].dropna().unique()
    kept = design.kept & ~choosers.isin(incomplete).to_numpy()
    if not kept.any():
        raise InputError("no_complete_choosers", columns=", ".join(design.missing))
    design = replace(plain_design(formula, table[kept], options, MODEL), kept=kept, missing=design.missing)
    return design, len(incomplete)


def _base_columns(X: pd.DataFrame, sets: ChoiceSets) -> list[str]:
    """`income:C(mode)` has a column for every mode. They add up to income, so the first must serve as the base."""
    terms: dict[str, list[str]] = {}
    for name in X.columns:
        terms.setdefault(LEVEL.sub("[]", name), []).append(name)
    bases = []
    for names in terms.values():
        values = X[names].to_numpy()[sets.order]
        first_varies, total_varies = varies_within(np.c_[values[:, 0], values.sum(axis=1)], sets)
        if first_varies and not total_varies:
            bases.append(names[0])
    return bases
