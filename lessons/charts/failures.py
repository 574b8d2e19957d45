"""A caption's count of the replications that a chart has no value for."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from lessons.charts.chart import Chart
from lessons.montecarlo import Simulation


def remark_on_counts(chart: Chart, key: str, counts: Mapping[str, int]) -> None:
    """Adds the sentence `key`, for the series whose count is not zero."""
    listed = [
        chart.text("chart.count", name=chart.text.label(name), count=count) for name, count in counts.items() if count
    ]
    if listed:
        chart.remarks.append(chart.text(key, counts=chart.text.listed(listed)))


def remark_on_failures(chart: Chart, runs: Sequence[Simulation[Any]], series: Iterable[str]) -> None:
    """Over all the runs of a sweep, for each series that is an estimator or a test."""

    def failed(run: Simulation[Any], name: str) -> int:
        draws = [estimates.value for (estimator, _), estimates in run.estimates.items() if estimator == name]
        draws += [run.tests[name].stat] if name in run.tests else []
        return int(np.isnan(draws).any(axis=0).sum())

    remark_on_counts(chart, "chart.failed_in_sweep", {name: sum(failed(run, name) for run in runs) for name in series})
