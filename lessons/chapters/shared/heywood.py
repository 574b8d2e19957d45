"""Counting Heywood cases. A lesson keeps `heywood_<estimator>` among its extras: 1, 0, or NaN where the fit failed."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from estimators import FactorFit, MimicFit
from estimators.core.arrays import Array
from lessons.charts import Chart
from lessons.charts.failures import remark_on_counts
from lessons.montecarlo import Simulation
from lessons.montecarlo.measures import Measured, share


def heywood_marks(**fits: MimicFit | FactorFit) -> dict[str, Array]:
    return {f"heywood_{name}": np.where(fit.ok, fit.heywood, np.nan) for name, fit in fits.items()}


def heywood_share(run: Simulation[Any], estimator: str) -> Measured:
    marks = run.extras[f"heywood_{estimator}"]
    return share(marks == 1, marks)


def remark_on_heywood(chart: Chart, run: Simulation[Any], estimators: Iterable[str]) -> Chart:
    counts = {name: int(np.nansum(run.extras[f"heywood_{name}"])) for name in estimators}
    remark_on_counts(chart, "chart.heywood_count", counts)
    return chart
