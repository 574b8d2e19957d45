"""Errors that come in runs, and how much of their covariance Newey–West counts."""

from functools import partial

import numpy as np

from lessons.chapters.regression.autocorrelation.model import ALPHA, BETA, Sample, Settings, fits
from lessons.chapters.shared.normal_theory import COVERAGE
from lessons.charts import Axis, Chart, Curve, sampling_distribution, scatter_with_fits, sweep_chart
from lessons.charts.chart import around
from lessons.charts.style import BLUE, GREY, PURPLE
from lessons.montecarlo import Scene
from lessons.montecarlo.measures import coverage

COLOURS = {"error": PURPLE, "regressor": GREY, "counted": BLUE, "all_lags": GREY}
PERIODS_SHOWN = 150
COMPARED = ("ols", "gls", "fgls")


def series(scene: Scene[Settings, Sample]) -> Chart:
    x, y = (variable[:PERIODS_SHOWN] for variable in scene.sample)
    t, u = np.arange(1, len(x) + 1), y - ALPHA - BETA * x
    chart = Chart(scene.text, "series", y=Axis(around(0, 3.6)), colours=COLOURS)
    chart.line(t, x, "regressor", width=2)
    chart.band(t, 0, u, "error", 0.35)
    chart.line(t, u, "error", width=2)
    return chart


def sample(scene: Scene[Settings, Sample]) -> Chart:
    results = fits(scene.sample, scene.settings)
    lines = {name: results[name].params for name in COMPARED}
    return scatter_with_fits(scene.text, *scene.sample, {**lines, "truth": [ALPHA, BETA]})


def slopes(scene: Scene[Settings, Sample]) -> Chart:
    return sampling_distribution(scene, "beta", COMPARED, around(BETA, 0.6))


def counted_lags(scene: Scene[Settings, Sample]) -> Chart:
    s = scene.settings
    j = np.arange(max(13, s.lags + 3))
    correlation = (s.rho * s.phi) ** j
    chart = Chart(scene.text, "counted_lags", Axis((-0.6, len(j) - 0.4)), colours=COLOURS)
    width = min(18, 260 / len(j))
    chart.segments((j, 0), (j, correlation), "all_lags", width=width, opacity=0.5)
    chart.segments((j, 0), (j, correlation * np.maximum(1 - j / (s.lags + 1), 0)), "counted", width=width)
    return chart


def coverage_by_lags(scene: Scene[Settings, Sample]) -> Chart:
    curves: dict[str, Curve[Settings]] = {
        "ols": Curve(partial(coverage, estimator="ols", parameter="beta"), lambda s: s.classical_coverage),
        "newey_west": Curve(
            partial(coverage, estimator="newey_west", parameter="beta"), lambda s: s.newey_west_coverage
        ),
    }
    return sweep_chart(
        scene, "coverage_by_lags", "lags", (0, 2, 4, 8, 14, 22, 30), curves, y=Axis(percent=True), nominal=COVERAGE
    )
