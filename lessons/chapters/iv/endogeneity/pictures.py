"""The omitted variable made visible, and the intercept's share of the bias."""

import numpy as np

from lessons.chapters.iv.endogeneity.model import ALPHA, BETA, Sample, Settings, fits
from lessons.charts import Axis, Chart, draw_fit, sampling_distribution, scatter_with_fits
from lessons.charts.chart import around, padded
from lessons.charts.style import BLUE, ORANGE, VERMILLION
from lessons.montecarlo import Scene

COLOURS = {"high_w": ORANGE, "low_w": BLUE, "drift": VERMILLION}


def sample(scene: Scene[Settings, Sample]) -> Chart:
    x, w, y = scene.sample
    chart = Chart(scene.text, "sample", Axis(padded(x)), Axis(padded(y)), COLOURS)
    for series, rows, symbol in (("high_w", w > 0, "triangle-up"), ("low_w", w <= 0, "triangle-down")):
        chart.points(x[rows], y[rows], series, symbol=symbol, size=9)
    for series, fit in fits(scene.sample).items():
        draw_fit(chart, series, fit.params[:2])
    draw_fit(chart, "truth", [ALPHA, BETA])
    return chart


def slopes(scene: Scene[Settings, Sample]) -> Chart:
    return sampling_distribution(scene, "beta", ["ols", "ols_long"], around(BETA, 1.2))


def hidden_error(scene: Scene[Settings, Sample]) -> Chart:
    s, (x, _, y) = scene.settings, scene.sample
    drift = {"drift": [s.intercept_bias, s.bias]}
    chart = scatter_with_fits(scene.text, x, y - ALPHA - BETA * x, drift, "hidden_error", COLOURS)
    chart.rule("neutral", y=0, dash="solid", legend=False)
    return chart


def joint(scene: Scene[Settings, Sample]) -> Chart:
    run = scene.simulation
    chart = Chart(scene.text, "joint")
    for name in ("ols", "ols_long"):
        chart.points(run[name, "beta"], run[name, "alpha"], name, size=5, opacity=0.5)
    limit = np.array([BETA + scene.settings.bias, ALPHA + scene.settings.intercept_bias])
    chart.points(BETA, ALPHA, "truth", size=14, symbol="diamond", opacity=1)
    chart.points(limit[0], limit[1], "limit", size=14, symbol="x", opacity=1)
    return chart
