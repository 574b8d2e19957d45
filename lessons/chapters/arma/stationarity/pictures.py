"""Many histories side by side, their running averages, and what white noise leaves open."""

import numpy as np

from estimators import autocorrelations
from estimators.core.arrays import Array
from lessons.chapters.arma.series_charts import path
from lessons.chapters.arma.stationarity.model import MEAN_SIZE, Sample, Settings
from lessons.charts import Axis, Chart, sampling_distribution
from lessons.charts.chart import Window, around
from lessons.charts.style import BLUE, GREEN, GREY, ORANGE, VERMILLION
from lessons.montecarlo import Scene

PATHS, LAGS = 14, 12
COLOURS = {"path": BLUE, "others": GREY, "two_sd": ORANGE, "first": GREEN, "last": ORANGE, "average": BLUE}
COLOURS |= {"levels": BLUE, "sizes": VERMILLION}


def _window(scene: Scene[Settings, Sample]) -> Window:
    s = scene.settings
    return around(
        0, 3.4 * np.sqrt(s.variances[-1]) if s.has_moments else float(np.quantile(np.abs(scene.block.y), 0.96))
    )


def _bundle(scene: Scene[Settings, Sample], key: str, others: Array, shown: Array) -> Chart:
    chart, time = Chart(scene.text, key, y=Axis(_window(scene)), colours=COLOURS), np.arange(1, scene.settings.n + 1)
    for other in others:
        chart.line(time, other, "others", width=1, opacity=0.6)
    chart.line(time, shown, "path", width=2.5)
    chart.rule("truth", y=0, legend=False)
    return chart


def histories(scene: Scene[Settings, Sample]) -> Chart:
    s, chart = scene.settings, _bundle(scene, "histories", scene.block.y[:PATHS], scene.sample.y)
    for side in (-2, 2) if s.has_moments else ():
        chart.line(np.arange(1, s.n + 1), side * np.sqrt(s.variances), "two_sd", width=2.5)
    kind = {"switching": "weak_only", "cauchy": "strict_only"}.get(s.noise, "both") if s.stable else "neither"
    chart.facts["verdict"] = scene.text(f"cases.{kind}")
    return chart


def running_averages(scene: Scene[Settings, Sample]) -> Chart:
    s = scene.settings
    others, shown = (np.cumsum(y, axis=-1) / np.arange(1, s.n + 1) for y in (scene.block.y[:PATHS], scene.sample.y))
    chart = _bundle(scene, "running", others, shown)
    kind = "unstable" if not s.stable else "no_mean" if not s.has_moments else "level" if s.var_a else "settles"
    chart.facts["verdict"] = scene.text(f"cases.{kind}")
    return chart


def shocks(scene: Scene[Settings, Sample]) -> Chart:
    return path(scene.text, scene.sample.shocks, key="shocks", periods=scene.settings.n)


def dependence(scene: Scene[Settings, Sample]) -> Chart:
    s, lags, pooled = scene.settings, np.arange(1.0, LAGS + 1), scene.block.shocks.ravel()
    chart = Chart(scene.text, "dependence", y=Axis((-0.05, 0.32)), colours=COLOURS)
    for series, values, shift in (("levels", pooled, -0.18), ("sizes", np.abs(pooled), 0.18)):
        chart.bars(lags + shift, autocorrelations(values, LAGS)[1:], series, 0.36)
    if s.noise == "clustered":
        # Pairs that straddle two paths are uncorrelated.
        expected = s.size_covariance(lags) / (1 - MEAN_SIZE**2) * (1 - lags / s.n)
        chart.points(lags + 0.18, expected, "theory", size=10, symbol="diamond-open", opacity=1)
    chart.rule("nominal", y=0, legend=False)
    return chart


def averages(scene: Scene[Settings, Sample]) -> Chart:
    return sampling_distribution(
        scene, "mu", ["first", "last", "average"], _window(scene), key="dates", colours=COLOURS
    )
