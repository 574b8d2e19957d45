"""What the two worked examples on the return to schooling share."""

from typing import Any

import pandas as pd

from lessons.chapters.worked_example import Findings
from lessons.charts import Chart, Dot, dot_plot
from lessons.data import FitOptions, Report, fit_model


def three_fits(table: pd.DataFrame, controls: str, instruments: str, cov: str) -> dict[str, Report]:
    options, instrumented = FitOptions(cov), f"lwage ~ {controls} + [educ ~ {instruments}]"
    return {
        "ols": fit_model(table, "ols", f"lwage ~ {controls} + educ", options),
        "2sls": fit_model(table, "2sls", instrumented, options),
        "liml": fit_model(table, "liml", instrumented, options),
    }


def returns(findings: Findings[Any]) -> Chart:
    dots = [Dot.estimated(name, report.fit, "educ") for name, report in findings.reports.items()]
    chart = dot_plot(findings.text, "returns", dots, spec=".4f")
    chart.rule("nominal", x=0, legend=False)
    return chart
