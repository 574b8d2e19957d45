"""Drawing a few units, each in a colour of its own."""

import numpy as np

from estimators.core.arrays import Array
from lessons.charts import Chart
from lessons.charts.style import GREY

UNITS_SHOWN = 12
# Muted, so that the estimators' lines stand out against them.
TINTS = ("#8C7AA9", "#B08968", "#6A9FA5", "#A9A24F", "#B9758A", "#7E9B6A")
COLOURS = {f"unit{j}": tint for j, tint in enumerate(TINTS)} | {"units": GREY}


def draw_units(chart: Chart, x: Array, y: Array, slope: float | None = None, join: bool = False) -> None:
    """The first units' points, which may hold NaN. Through each goes a line of this `slope`, or its own path."""
    for unit, (own_x, own_y) in enumerate(zip(x[:UNITS_SHOWN], y[:UNITS_SHOWN], strict=True)):
        series, seen = f"unit{unit % len(TINTS)}", np.isfinite(own_y)
        own_x, own_y = own_x[seen], own_y[seen]
        if join:
            chart.line(own_x, own_y, series, width=1.8, legend=False)
        else:
            chart.points(own_x, own_y, series, size=7, opacity=0.9, legend=False)
        if slope is not None:
            ends = np.array([own_x.min() - 0.15, own_x.max() + 0.15])
            chart.line(ends, own_y.mean() + slope * (ends - own_x.mean()), series, width=1.8, legend=False)
