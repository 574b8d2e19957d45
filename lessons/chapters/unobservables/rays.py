"""Rank one, as a picture: each cause's effects on two indicators make a point, and all the points lie on one ray."""

from collections.abc import Mapping, Sequence

import numpy as np

from estimators import columns, ols
from estimators.core.arrays import Array
from lessons.chapters.shared.path_pictures import COLOURS, PathScene
from lessons.charts import Axis, Chart
from lessons.charts.chart import padded
from lessons.charts.paths import SUBSCRIPTS


def free_rows(scene: PathScene, causes: Sequence[str], indicators: Sequence[str]) -> tuple[Array, Array]:
    """The unrestricted regression's coefficients and standard errors, with a row for each cause."""
    data = scene.settings.world.named(scene.sample)
    fit = ols(np.array([data[y] for y in indicators]), columns(1, *(data[x] for x in causes)))
    return fit.params[:, 1:].T, fit.se[:, 1:].T


def ray_chart(scene: PathScene, causes: Sequence[str], indicators: Sequence[str], rays: Mapping[str, Array]) -> Chart:
    """`rays` maps each series to its directions, a row for each."""
    rows, errors = free_rows(scene, causes, indicators)
    x, y = (Axis(padded(rows[:, j] - 2 * errors[:, j], rows[:, j] + 2 * errors[:, j], [-0.7, 1.1])) for j in (0, 1))
    chart = Chart(scene.text, "rays", x, y, COLOURS)
    for series, directions in rays.items():
        for across, up in np.atleast_2d(directions):
            chart.level_line([-up, across], 0, series)
    for reach in 1.96 * errors * np.eye(2)[:, None]:
        chart.segments(tuple((rows - reach).T), tuple((rows + reach).T), "neutral", width=2, legend=False)
    chart.points(rows[:, 0], rows[:, 1], "rows", size=11, opacity=1)
    for cause, (across, up) in zip(causes, rows, strict=True):
        font = {"size": 16, "color": chart.colour("rows")}
        chart.annotate(
            (across, up), text=cause.translate(SUBSCRIPTS), font=font, showarrow=False, xshift=-15, yshift=17
        )
    return chart
