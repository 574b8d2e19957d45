"""Clumps of points, a bell that is too narrow, and coverage by the size and the number of clusters."""

from functools import partial

import numpy as np

from lessons.chapters.panel import unit_pictures
from lessons.chapters.panel.clustered_errors.model import Sample, Settings, fits
from lessons.chapters.panel.effects_model import BETA, long
from lessons.chapters.shared.normal_theory import COVERAGE
from lessons.charts import Axis, Chart, Curve, coverage_curves, draw_fit, sampling_distribution, sweep_chart
from lessons.charts.chart import around
from lessons.charts.style import GREEN, PURPLE
from lessons.montecarlo import Scene
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.measures import coverage

COLOURS = {"cluster_normal": GREEN, "reported": PURPLE, **unit_pictures.COLOURS}


def clumps(scene: Scene[Settings, Sample]) -> Chart:
    x, y = scene.sample
    chart = Chart(scene.text, "clumps", Axis((-3.2, 3.2)), Axis((-4.5, 4.5)), COLOURS)
    chart.points(long(x), long(y), size=4, opacity=0.3)
    for unit in range(min(len(x), len(unit_pictures.TINTS))):
        centre = x[unit].mean(), y[unit].mean()
        chart.segments(centre, (x[unit], y[unit]), f"unit{unit}", width=1, legend=False)
    unit_pictures.draw_units(chart, x[:6], y[:6])
    draw_fit(chart, "ols", fits(scene.sample, scene.settings)["ols"].params)
    draw_fit(chart, "truth", [0, BETA])
    return chart


def too_narrow(scene: Scene[Settings, Sample]) -> Chart:
    s, window = scene.settings, around(BETA, 0.5)
    chart = sampling_distribution(scene, "beta", ["ols"], window, key="narrow", colours=COLOURS)
    grid = np.linspace(*(chart.x.window or window), 400)
    reported = Bell(BETA, s.sd / np.sqrt(s.moulton)).pdf(grid)
    chart.line(grid, reported, "reported")
    chart.y = Axis((-0.05 * reported.max(), 1.15 * reported.max()), ticks={})
    return chart


def by_size(scene: Scene[Settings, Sample]) -> Chart:
    curves: dict[str, Curve[Settings]] = {
        name: Curve(partial(coverage, estimator=name, parameter="beta"), partial(Settings.coverage, estimator=name))
        for name in ("ols", "hc1", "cluster")
    }
    return sweep_chart(scene, "size", "t", (1, 2, 5, 10, 20, 30), curves, y=Axis((0.25, 1), percent=True))


def by_number(scene: Scene[Settings, Sample]) -> Chart:
    curves, y = coverage_curves("beta", "cluster", "cluster_normal", "between"), Axis((0.6, 1), percent=True)
    return sweep_chart(
        scene, "number", "n", (4, 6, 10, 20, 50, 100), curves, y=y, log=True, colours=COLOURS, nominal=COVERAGE
    )
