"""Bias, RMSE, coverage and power along one control of the grid, with the others held."""

from collections.abc import Mapping, Sequence

import numpy as np

from lessons.charts import Axis, Chart
from lessons.charts.failures import remark_on_counts
from lessons.charts.style import distinct_colours
from lessons.charts.tables import shown
from lessons.montecarlo.controls import Value
from lessons.montecarlo.measures import TEST_LEVEL
from lessons.studies.results import REJECTION, Results, Row
from lessons.text import Text

REFERENCE = {"bias": 0.0, "median_bias": 0.0, "coverage": 1 - TEST_LEVEL, REJECTION: TEST_LEVEL}
SYMBOLS = ("circle", "square", "diamond", "triangle-up", "triangle-down", "cross", "x")


def grid_charts(results: Results, along: str, held: Mapping[str, Value], parameter: str, text: Text) -> list[Chart]:
    """For one parameter's estimators or, if it is empty, the tests. Medians lead where an estimator has no moments."""
    points = results.study.points
    rows = [row for row in results.rows if row.parameter == parameter and held.items() <= points[row.cell].items()]
    errors = ("bias", "rmse") if all(row.has_moments for row in rows) else ("median_bias", "median_error")
    return [
        _chart(results, rows, along, measure, text)
        for measure in ((*errors, "coverage") if parameter else (REJECTION,))
        if any(np.isfinite(row.figures[measure].value) for row in rows)
    ]


def _chart(results: Results, rows: Sequence[Row], along: str, measure: str, text: Text) -> Chart:
    study = results.study
    methods = list(dict.fromkeys(row.method for row in rows))
    places, x = _axis(along, study.grid[along], text)
    y = Axis(percent=measure in ("coverage", REJECTION))
    chart = Chart(text, f"study_{measure}", x, y, distinct_colours(methods))
    chart.facts.update(along=text(f"controls.{along}"), parameter=rows[0].parameter and text.label(rows[0].parameter))
    if measure in REFERENCE:
        chart.rule("truth" if REFERENCE[measure] == 0 else "nominal", y=REFERENCE[measure], legend=False)
    for position, method in enumerate(methods):
        own = [(places[study.points[row.cell][along]], row.figures[measure]) for row in rows if row.method == method]
        where, heights, margins = np.array(sorted((place, f.value, 2 * f.mcse) for place, f in own)).T
        if np.isfinite(heights).any():
            chart.line(where, heights, method, width=2, legend=False)
            symbol = SYMBOLS[position % len(SYMBOLS)]
            chart.points(where, heights, method, size=9, symbol=symbol, opacity=1, margin=margins.tolist())
    failed = {method: sum(row.failed for row in rows if row.method == method) for method in methods}
    remark_on_counts(chart, "chart.failed_in_sweep", failed)
    return chart


def _axis(name: str, values: Sequence[Value], text: Text) -> tuple[dict[Value, float], Axis]:
    places = {value: float(position if isinstance(value, str) else value) for position, value in enumerate(values)}
    ticks = {place: shown(name, value, text) for value, place in places.items()}
    named = name == "n" or isinstance(values[0], str)
    return places, Axis(log=name == "n", ticks=ticks if named and len(ticks) <= 8 else None)
