"""One sample, with the true line and each fitted one."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array
from lessons.charts.chart import Axis, Chart, Window, padded
from lessons.text import Text

Lines = Mapping[str, ArrayLike]


def scatter_with_fits(
    text: Text,
    x: Array,
    y: Array,
    lines: Lines,
    key: str = "sample",
    colours: Mapping[str, str] | None = None,
    y_window: Window | None = None,
) -> Chart:
    """`lines` maps each series, "truth" among them, to its polynomial's coefficients, constant first."""
    chart = Chart(text, key, Axis(padded(x)), Axis(y_window or padded(y, share=0.1)), colours)
    chart.points(x, y, size=8 if len(x) <= 100 else 6)
    for series, coefficients in lines.items():
        draw_fit(chart, series, coefficients)
    return chart


def draw_fit(chart: Chart, series: str, coefficients: ArrayLike) -> None:
    """A polynomial across the chart's window."""
    left, right = chart.x.window or (0, 1)
    grid = np.linspace(left, right, 2 if np.size(coefficients) == 2 else 80)
    chart.line(grid, np.polynomial.polynomial.polyval(grid, np.asarray(coefficients, dtype=float)), series)
