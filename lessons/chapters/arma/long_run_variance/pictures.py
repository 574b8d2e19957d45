"""Averages in a funnel of the right width and of the wrong one; the sum that sets the width."""

import numpy as np

from lessons.chapters.arma.long_run_variance.model import Settings
from lessons.chapters.arma.series import Series
from lessons.chapters.shared.normal_theory import COVERAGE
from lessons.charts import Axis, Chart, Curve, Pile, coverage_curves, histograms, sweep_chart
from lessons.charts.chart import around, padded
from lessons.charts.growth import SIZES
from lessons.charts.style import BLUE, GREEN, GREY
from lessons.montecarlo import Scene
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.measures import mean, root_mean_square

PATHS, TERMS = 25, 30
BANDWIDTHS = (0, 2, 5, 10, 20, 30, 45, 60)
COLOURS = {"path": BLUE, "others": GREY, "right": GREEN, "partial_sum": GREEN, "term": GREY}


def funnel(scene: Scene[Settings, Series]) -> Chart:
    s = scene.settings
    time = np.unique(np.linspace(max(2, s.n // 20), s.n, 150).astype(int))
    right, wrong = 1.96 * np.sqrt(s.variances_of_average[time - 1]), 1.96 * np.sqrt(s.gamma0 / time)
    window = around(0, 1.05 * max(right[0], wrong[0]))
    chart = Chart(scene.text, "funnel", y=Axis(window), colours=COLOURS)
    for other in np.cumsum(scene.block.y[:PATHS], axis=1)[:, time - 1] / time:
        chart.line(time, other, "others", width=1, opacity=0.6, legend=False)
    chart.line(time, np.cumsum(scene.sample.y)[time - 1] / time, "path", width=2.5, legend=False)
    for side in (-1, 1):
        chart.line(time, side * right, "right")
        chart.line(time, side * wrong, "naive")
    return chart


def averages(scene: Scene[Settings, Series]) -> Chart:
    s = scene.settings
    window = around(0, 4 * float(np.sqrt(max(s.variances_of_average[-1], s.gamma0 / s.n))))
    theory = scene.theory["naive", "mu"]
    pile = Pile("path", scene.simulation["naive", "mu"], approximate=theory.approximate)
    chart = histograms(scene.text, "averages", [pile], window, colours=COLOURS)
    grid = np.linspace(*window, 241)
    density = Bell(0, float(np.sqrt(s.gamma0 / s.n))).pdf(grid)
    chart.line(grid, density, "naive", width=2.5)
    top = max(1.05 * density.max(), (chart.y.window or (0, 0))[1])
    chart.y = Axis((-0.05 * top, top), ticks={})
    return chart


def adding_up(scene: Scene[Settings, Series]) -> Chart:
    s, lags = scene.settings, np.arange(TERMS + 1)
    terms = s.process.autocovariances(TERMS) * np.where(lags, 2, 1)
    chart = Chart(scene.text, "adding_up", y=Axis(padded(terms, np.cumsum(terms), [0, s.long_run])), colours=COLOURS)
    chart.bars(lags, terms, "term")
    chart.line(lags, np.cumsum(terms), "partial_sum")
    chart.rule("truth", y=s.long_run)
    return chart


def by_bandwidth(scene: Scene[Settings, Series]) -> Chart:
    s = scene.settings
    curves = {"newey_west": Curve[Settings](lambda run: mean(run.extras["long_run"]), lambda s: s.newey_west_mean)}
    y = Axis((0, 1.15 * max(s.long_run, s.gamma0)))
    chart = sweep_chart(scene, "bandwidth", "lags", BANDWIDTHS, curves, y=y)
    chart.rule("truth", y=s.long_run)
    return chart


def coverage_by_persistence(scene: Scene[Settings, Series]) -> Chart:
    curves = coverage_curves("mu", "naive", "newey_west")
    values = (-0.8, -0.4, 0, 0.3, 0.5, 0.7, 0.85, 0.95)
    chart = sweep_chart(scene, "coverage", "phi", values, curves, y=Axis((0, 1.03), percent=True))
    chart.rule("nominal", y=COVERAGE, legend=False)
    return chart


def error_by_size(scene: Scene[Settings, Series]) -> Chart:
    curve = Curve[Settings](
        lambda run: root_mean_square(run["naive", "mu"]), lambda s: float(np.sqrt(s.long_run / s.n))
    )
    return sweep_chart(scene, "error", "n", SIZES, {"path": curve}, y=Axis(log=True), log=True, colours=COLOURS)


def coverage_by_size(scene: Scene[Settings, Series]) -> Chart:
    curves, y = coverage_curves("mu", "naive", "newey_west"), Axis((0, 1.03), percent=True)
    return sweep_chart(scene, "coverage_growth", "n", SIZES, curves, y=y, log=True, nominal=COVERAGE)
