"""Paths, correlograms and the unit circle."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array
from estimators.timeseries.lag_polynomials import Roots
from lessons.charts import Axis, Chart
from lessons.charts.chart import padded
from lessons.charts.style import BLUE, GREY, VERMILLION
from lessons.text import Text

PERIODS_SHOWN = 300
COLOURS = {"path": BLUE, "sample": BLUE, "ar_roots": BLUE, "ma_roots": VERMILLION, "circle": GREY, "noise_band": GREY}
CORRELATION_AXIS = Axis((-1.05, 1.05))


def path(text: Text, y: Array, mean: float = 0.0, key: str = "path", periods: int = PERIODS_SHOWN) -> Chart:
    y = y[:periods]
    chart = Chart(text, key, y=Axis(padded(y, [mean])), colours=COLOURS)
    chart.line(np.arange(1, len(y) + 1), y, "path", width=2, legend=False)
    chart.rule("truth", y=mean, legend=False)
    chart.facts["shown"] = len(y)
    return chart


def correlogram(
    text: Text,
    key: str,
    sample: Array,
    truth: Array | None = None,
    band: ArrayLike | None = None,
    y: Axis = CORRELATION_AXIS,
) -> Chart:
    """`sample`, `truth` and the half-width `band` run from lag 1."""
    lags = np.arange(1, len(sample) + 1)
    chart = Chart(text, key, Axis((0.4, len(sample) + 0.6)), y, COLOURS)
    if band is not None:
        edges, reach = (lags[:, None] + [-0.5, 0.5]).ravel(), np.repeat(np.broadcast_to(band, lags.shape), 2)
        chart.band(edges, -reach, reach, "noise_band", 0.25, legend=True)
    chart.bars(lags, sample, "sample")
    if truth is not None:
        chart.points(lags, truth, "truth", size=10, symbol="diamond-open", opacity=1)
    return chart


def unit_circle(text: Text, roots: Mapping[str, Roots], key: str = "roots", reach: float = 1.15) -> Chart:
    """Each series' inverse roots. Those at zero stand for absent lags, and are left out."""
    reach = max(reach, *(1.1 * float(np.abs(points).max(initial=0)) for points in roots.values()))
    chart = Chart(text, key, Axis((-reach, reach)), Axis((-reach, reach), square=True), COLOURS)
    angle = np.linspace(0, 2 * np.pi, 121)
    chart.line(np.cos(angle), np.sin(angle), "circle", width=2, legend=False)
    chart.segments(([-1, 0], [0, -1]), ([1, 0], [0, 1]), "circle", width=1, dash="dot", legend=False)
    symbols = {"ma_roots": ("circle-open", 17), "truth": ("diamond-open", 15), "data": ("circle", 3)}
    for series, points in roots.items():
        points, (symbol, size) = points[np.abs(points) > 1e-9], symbols.get(series, ("x", 13))
        if len(points):
            chart.points(points.real, points.imag, series, size=size, symbol=symbol, opacity=1)
    return chart
