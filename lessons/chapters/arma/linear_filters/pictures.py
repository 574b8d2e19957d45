"""Partial sums that settle or wander, and a filter's input beside its output."""

from collections.abc import Sequence

import numpy as np

from estimators.core.arrays import Array
from lessons.chapters.arma.linear_filters.model import DOUBLINGS, HISTORY, LAGS, Sample, Settings
from lessons.chapters.arma.series_charts import PERIODS_SHOWN
from lessons.charts import Axis, Chart
from lessons.charts.chart import padded
from lessons.charts.style import BLUE, GREY, ORANGE
from lessons.montecarlo import Scene
from lessons.montecarlo.measures import mean

PATHS, WEIGHTS_SHOWN = 14, 40
COLOURS = {"path": BLUE, "others": GREY, "kept": BLUE, "dropped": GREY, "input": ORANGE, "output": BLUE}
COLOURS |= {"sample": BLUE}


def _terms_axis(last: int) -> Axis:
    return Axis((0.85, 1.2 * last), log=True, ticks={m: str(m) for m in (1, 4, 16, 64, 256)})


def partial_sums(scene: Scene[Settings, Sample]) -> Chart:
    others, terms = scene.block.sums[:PATHS], np.unique(np.geomspace(1, HISTORY, 160).round().astype(int))
    chart = Chart(scene.text, "sums", _terms_axis(HISTORY), Axis(padded(others.ravel(), scene.sample.sums)), COLOURS)
    for other in others:
        chart.line(terms, other[terms - 1], "others", width=1, opacity=0.6)
    chart.line(terms, scene.sample.sums[terms - 1], "path", width=2.5)
    return chart


def _mean_squares(scene: Scene[Settings, Sample], key: str, draws: Array, expected: Sequence[float]) -> Chart:
    """`draws` has a column for each of 1, 2, 4, … terms."""
    terms, seen = DOUBLINGS[: len(expected)], [mean(column**2) for column in draws.T]
    heights = [figure.value for figure in seen]
    chart = Chart(scene.text, key, _terms_axis(terms[-1]), Axis(padded(heights, expected, [0, 0.1])), COLOURS)
    chart.line(terms, expected, "theory", width=2)
    chart.points(terms, heights, "simulated", size=9, opacity=1, margin=[2 * figure.mcse for figure in seen])
    chart.rule("current", x=scene.settings.terms, dash="solid", legend=False)
    return chart


def gaps(scene: Scene[Settings, Sample]) -> Chart:
    expected = [scene.settings.covariance(m, 2 * m) for m in DOUBLINGS[:-1].tolist()]
    return _mean_squares(scene, "gaps", np.diff(scene.simulation.extras["sums"], axis=1), expected)


def variances(scene: Scene[Settings, Sample]) -> Chart:
    expected = [scene.settings.covariance(0, m) for m in DOUBLINGS.tolist()]
    return _mean_squares(scene, "variances", scene.simulation.extras["sums"], expected)


def weights(scene: Scene[Settings, Sample]) -> Chart:
    s, lags = scene.settings, np.arange(WEIGHTS_SHOWN)
    chart = Chart(scene.text, "weights", y=Axis(padded(s.psi[lags], [0, 1])), colours=COLOURS)
    for series, shown in (("kept", lags[: s.terms]), ("dropped", lags[s.terms :])):
        if len(shown):
            chart.bars(shown, s.psi[shown], series)
    return chart


def paths(scene: Scene[Settings, Sample]) -> Chart:
    chart, time = Chart(scene.text, "path", colours=COLOURS), np.arange(min(scene.settings.n, PERIODS_SHOWN))
    chart.line(time + 1, scene.sample.x[time], "input", width=1.5)
    chart.line(time + 1, scene.sample.y[time], "output", width=2.5)
    return chart


def covariances(scene: Scene[Settings, Sample]) -> Chart:
    s, lags = scene.settings, np.arange(LAGS + 1)
    chart = Chart(scene.text, "covariances", colours=COLOURS)
    chart.bars(lags - 0.18, s.rho**lags, "input", 0.36)
    chart.bars(lags + 0.18, scene.simulation.extras["gamma"].mean(axis=0), "output", 0.36)
    expected = [s.covariance(0, s.terms, lag) for lag in range(LAGS + 1)]
    chart.points(lags + 0.18, expected, "theory", size=10, symbol="diamond-open", opacity=1)
    return chart
