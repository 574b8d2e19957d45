"""One process seen six ways."""

import numpy as np

from estimators import autocorrelations, partial_autocorrelations
from estimators.core.arrays import Array
from lessons.chapters.arma import series_charts
from lessons.chapters.arma.arma_explorer.model import Settings
from lessons.chapters.arma.series import Series
from lessons.charts import Axis, Chart, sampling_distribution
from lessons.charts.chart import around, padded
from lessons.charts.style import BLUE, INK, VERMILLION
from lessons.montecarlo import Scene

LAGS = 20
LARGEST_WEIGHT = 6
WEIGHT_COLOURS = {"psi": BLUE, "pi": VERMILLION, "twin": INK}


def roots(scene: Scene[Settings, Series]) -> Chart:
    process = scene.settings.process
    return series_charts.unit_circle(
        scene.text, {"ar_roots": process.ar_inverse_roots, "ma_roots": process.ma_inverse_roots}
    )


def acf(scene: Scene[Settings, Series]) -> Chart:
    truth = scene.settings.process.autocorrelations(LAGS)
    return series_charts.correlogram(scene.text, "acf", autocorrelations(scene.sample.y, LAGS)[1:], truth[1:])


def path(scene: Scene[Settings, Series]) -> Chart:
    return series_charts.path(scene.text, scene.sample.y)


def pacf(scene: Scene[Settings, Series]) -> Chart:
    truth = scene.settings.process.partial_autocorrelations(LAGS)
    return series_charts.correlogram(scene.text, "pacf", partial_autocorrelations(scene.sample.y, LAGS)[1:], truth[1:])


def _weights(scene: Scene[Settings, Series], key: str, weights: Array) -> Chart:
    shown = weights.clip(-LARGEST_WEIGHT, LARGEST_WEIGHT)
    chart = Chart(scene.text, key, y=Axis(padded(shown, [-1, 1])), colours=WEIGHT_COLOURS)
    chart.bars(np.arange(len(weights)), shown, key, legend=False)
    chart.rule("nominal", y=0, legend=False)
    if (shown != weights).any():
        chart.remarks.append(scene.text("clipped", limit=LARGEST_WEIGHT))
    return chart


def ma_weights(scene: Scene[Settings, Series]) -> Chart:
    return _weights(scene, "psi", scene.settings.process.ma_weights(LAGS + 1))


def ar_weights(scene: Scene[Settings, Series]) -> Chart:
    process = scene.settings.process
    chart = _weights(scene, "pi", process.ar_weights(LAGS + 1))
    if scene.settings.ma_modulus > 1 + 1e-6:
        twin = process.invertible_twin()
        chart.points(np.arange(LAGS + 1), twin.ar_weights(LAGS + 1), "twin", size=10, symbol="diamond-open", opacity=1)
        chart.remarks.append(scene.text("twin", first=twin.ma[0], second=twin.ma[1], variance=twin.sigma2))
    return chart


def first_correlation(scene: Scene[Settings, Series]) -> Chart:
    return sampling_distribution(
        scene, "rho1", ["sample"], around(scene.simulation.truth["rho1"], 0.25), colours={"sample": BLUE}
    )
