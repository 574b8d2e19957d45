"""Maximum likelihood and quasi-ML for a regression, and the report that every likelihood gets."""

from typing import TypeVar

import numpy as np
import pandas as pd

import estimators as est
from lessons.data.formula import Design
from lessons.data.options import FitOptions
from lessons.data.plain_design import plain_design
from lessons.data.report import Report
from lessons.data.sample_warnings import warn_about_sample
from lessons.text import InputError

SYNONYMS = {"classical": "hessian", "robust": "sandwich", "hc0": "sandwich"}
# The ratio of sandwich to model-based errors, either way up, that draws a warning.
DOUBTFUL_RATIO = 1.5
F = TypeVar("F", bound=est.MLFit)


def fit_ml(table: pd.DataFrame, formula: str, options: FitOptions) -> Report:
    design = plain_design(formula, table, options, "ml")
    rows = table[design.kept]
    fit = est.regression_ml(design.y, design.exog, options.family or "normal", names=list(design.exog.columns))
    fit = with_likelihood_errors(fit, rows, options)
    report = likelihood_report(fit, design, rows, options)
    if fit.cov_type in ("hessian", "opg"):
        ratios = (fit.with_cov("sandwich").se / fit.se)[: design.exog.shape[1]]
        worst = int(np.argmax(np.maximum(ratios, 1 / ratios.clip(min=1e-9))))
        if not 1 / DOUBTFUL_RATIO < ratios[worst] < DOUBTFUL_RATIO:
            ratio = round(float(ratios[worst]), 2)
            report.warnings.append(InputError("doubtful_likelihood", name=fit.names[worst], ratio=ratio))
    return report


def with_likelihood_errors(fit: F, rows: pd.DataFrame, options: FitOptions) -> F:
    asked = options.cov or options.cov_type
    return fit.with_cov(SYNONYMS.get(asked, asked), lags=options.lags, clusters=options.clusters(rows))


def likelihood_report(fit: est.MLFit, design: Design, rows: pd.DataFrame, options: FitOptions) -> Report:
    report = Report(fit, design, statistics={"loglik": float(fit.loglik), "aic": float(fit.aic), "bic": float(fit.bic)})
    warn_about_sample(report, rows, options)
    if np.isnan(fit.se).any():
        report.warnings.append(InputError("flat_likelihood"))
    return report
