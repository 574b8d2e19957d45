"""What the two worked examples on the return to schooling share."""

from typing import Any

import pandas as pd

from lessons.chapters.shared.worked_example import Findings, coefficient_dots
from lessons.charts import Chart
from lessons.data import FitOptions, Report, fit_model


def three_fits(table: pd.DataFrame, controls: str, instruments: str, cov: str) -> dict[str, Report]:
    options, instrumented = FitOptions(cov), f"lwage ~ {controls} + [educ ~ {instruments}]"
    return {
        "ols": fit_model(table, "ols", f"lwage ~ {controls} + educ", options),
        "2sls": fit_model(table, "2sls", instrumented, options),
        "liml": fit_model(table, "liml", instrumented, options),
    }


def surplus_test(findings: Findings[Any]) -> str:
    """The name of the over-identification test that 2SLS reports, if it has a surplus instrument."""
    return next((name for name in ("sargan", "hansen_j") if name in findings.reports["2sls"].tests), "none")


def returns(findings: Findings[Any]) -> Chart:
    return coefficient_dots(findings, "returns", "educ", ".4f")
