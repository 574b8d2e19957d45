"""Two series that move each other: their eigenvalues, responses and lopsided cross-correlations."""

import numpy as np

from lessons.chapters.arma.series import Series
from lessons.chapters.arma.series_charts import PERIODS_SHOWN, unit_circle
from lessons.chapters.arma.vector_processes.model import HORIZON, Settings, fit
from lessons.charts import Axis, Chart, sampling_distribution
from lessons.charts.chart import around, padded
from lessons.charts.style import BLUE, ORANGE
from lessons.montecarlo import Scene

COLOURS = {"y1": BLUE, "y2": ORANGE, "sample": BLUE}
LAGS, CLOUD = 10, 150


def paths(scene: Scene[Settings, Series]) -> Chart:
    y = scene.sample.y[:PERIODS_SHOWN]
    chart = Chart(scene.text, "path", colours=COLOURS)
    for series, values in zip(("y1", "y2"), y.T, strict=True):
        chart.line(np.arange(1, len(y) + 1), values, series, width=2)
    return chart


def eigenvalues(scene: Scene[Settings, Series]) -> Chart:
    roots = {
        "data": fit(Series(scene.block.y[:CLOUD])).process.eigenvalues.ravel(),
        "ols": fit(scene.sample).process.eigenvalues,
        "truth": scene.settings.process.eigenvalues,
    }
    chart = unit_circle(scene.text, roots)
    chart.facts["others"] = CLOUD
    return chart


def responses(scene: Scene[Settings, Series], shock: int) -> Chart:
    steps, estimated = np.arange(HORIZON + 1), scene.simulation.extras["responses"]
    true = scene.settings.impulse_responses(HORIZON)
    chart = Chart(scene.text, "responses", y=Axis(padded(true, [-0.4, 1], share=0.15)), colours=COLOURS)
    for variable, series in enumerate(("y1", "y2")):
        low, high = np.quantile(estimated[:, :, variable, shock], [0.05, 0.95], axis=0)
        chart.band(steps, low, high, series, 0.18)
        chart.line(steps, estimated[scene.draw, :, variable, shock], series)
        chart.line(steps, true[:, variable, shock], "truth", width=2)
    chart.facts["shock"] = "ε₁" if shock == 0 else "ε₂"
    return chart


def cross_correlations(scene: Scene[Settings, Series]) -> Chart:
    n, lags = scene.settings.n, np.arange(-LAGS, LAGS + 1)
    gamma, (first, second) = (
        scene.settings.autocovariances(LAGS),
        (scene.sample.y - scene.sample.y.mean(axis=0)).T,
    )
    true = np.r_[gamma[:0:-1, 1, 0], gamma[:, 0, 1]] / np.sqrt(gamma[0, 0, 0] * gamma[0, 1, 1])
    seen = np.correlate(first, second, "full")[n - 1 + lags] / np.sqrt((first @ first) * (second @ second))
    chart = Chart(scene.text, "cross", y=Axis((-1, 1)), colours=COLOURS)
    chart.bars(lags, seen, "sample")
    chart.points(lags, true, "truth", size=10, symbol="diamond-open", opacity=1)
    return chart


def spillover(scene: Scene[Settings, Series]) -> Chart:
    return sampling_distribution(scene, "a12", ["ols"], around(scene.settings.a12, 0.4))
