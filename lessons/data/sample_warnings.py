"""What a reader should know about the rows that a fit used."""

import numpy as np
import pandas as pd

from lessons.data.options import FitOptions
from lessons.data.report import Report
from lessons.data.tables import column, ends_in_totals
from lessons.text import InputError

FEW_CLUSTERS = 30


def warn_about_sample(report: Report, rows: pd.DataFrame, options: FitOptions, in_time: bool = False) -> None:
    design = report.design
    if design.dropped:
        counts = ", ".join(f"{name}: {count}" for name, count in design.missing.items())
        report.warnings.append(InputError("dropped_rows", rows=design.dropped, counts=counts))
    warn_about_totals(report, rows)
    if (in_time or options.cov_type == "hac") and (np.diff(np.flatnonzero(design.kept)) > 1).any():
        report.warnings.append(InputError("gaps_in_time"))
    if options.cluster is not None and column(rows, options.cluster).nunique() < FEW_CLUSTERS:
        report.warnings.append(InputError("few_clusters", count=column(rows, options.cluster).nunique()))


def warn_about_totals(report: Report, rows: pd.DataFrame) -> None:
    if ends_in_totals(rows):
        report.warnings.append(InputError("total_row", row=rows.index[-1]))


def warn_about_tests(report: Report) -> None:
    """For models whose tests do not follow the choice of standard errors."""
    if report.tests and report.fit.cov_type != "classical":
        report.warnings.append(InputError("classical_tests"))
