"""A local mean and a local line under one window, their biases along x, and the choice of h."""

import numpy as np

from estimators import columns, regression_cross_validation
from lessons.chapters.nonparametric.kernel_regression.model import ESTIMATORS, Sample, Settings, fits
from lessons.charts import Axis, Chart, median_curves, sampling_distribution, sweep_chart
from lessons.charts.chart import around, padded
from lessons.charts.style import GREEN
from lessons.montecarlo import Scene

GRID = np.linspace(0, 1, 101)
WIDTHS = (0.02, 0.04, 0.07, 0.1, 0.2, 0.4)


def _canvas(scene: Scene[Settings, Sample], key: str) -> Chart:
    reach = 1.8 if scene.settings.curve == "wave" else 2.7
    chart = Chart(scene.text, key, Axis((-0.03, 1.03)), Axis(around(0, reach)), {"window": GREEN})
    chart.line(GRID, scene.settings.regression(GRID), "truth")
    return chart


def curves(scene: Scene[Settings, Sample]) -> Chart:
    chart = _canvas(scene, "curves")
    chart.points(scene.sample.x, scene.sample.y, size=6, opacity=0.6)
    for name, fit in fits(scene.sample, scene.settings, GRID).items():
        chart.line(GRID, fit.value, name)
    chart.rule("current", x=scene.settings.point, legend=False)
    return chart


def heights(scene: Scene[Settings, Sample]) -> Chart:
    return sampling_distribution(scene, "height", list(ESTIMATORS), around(scene.settings.height, 0.8))


def one_window(scene: Scene[Settings, Sample]) -> Chart:
    s, (x, y), chart = scene.settings, scene.sample, _canvas(scene, "window")
    weight, floor = np.exp(-(((x - s.point) / s.h) ** 2) / 2), (chart.y.window or (0, 0))[0]
    chart.band(GRID, floor, floor + 0.6 * np.exp(-(((GRID - s.point) / s.h) ** 2) / 2), "window", 0.35, legend=True)
    chart.points(x, y, size=3 + 13 * np.sqrt(weight))
    ends = s.point + np.array([-2.5, 2.5]) * s.h
    for degree, name in enumerate(ESTIMATORS):
        line = np.linalg.lstsq(np.vander(x - s.point, degree + 1) * np.sqrt(weight)[:, None], y * np.sqrt(weight))[0]
        chart.line(ends, np.polyval(line, ends - s.point), name)
        chart.marker([s.point, line[-1]], name, legend=False)
    return chart


def biases(scene: Scene[Settings, Sample]) -> Chart:
    s = scene.settings
    gaps = {name: s.limits(name, GRID) - s.regression(GRID) for name in ESTIMATORS}
    chart = Chart(scene.text, "biases", Axis((-0.03, 1.03)), Axis(padded(*gaps.values(), around(0, 0.35))))
    every = GRID[::10]
    for name, fit in fits(scene.block, s, every).items():
        chart.line(GRID, gaps[name], name)
        chart.points(
            every, np.nanmedian(fit.value, axis=0) - s.regression(every), name, size=8, opacity=1, legend=False
        )
    chart.rule("neutral", y=0, legend=False)
    chart.facts["each"] = len(scene.block.x)
    return chart


def criterion(scene: Scene[Settings, Sample]) -> Chart:
    (x, y), widths = scene.sample, np.geomspace(0.01, 0.4, 30)
    chart = Chart(scene.text, "criterion", Axis(log=True, ticks={h: f"{h:g}" for h in (0.01, *WIDTHS)}), Axis((0, 0.3)))
    copies = np.broadcast_to(y, (len(widths), len(y)))
    for name in ESTIMATORS:
        errors = regression_cross_validation(copies, columns(x), widths[:, None], linear=name == "local_linear")
        chart.line(widths, errors, name)
        chart.marker([widths[errors.argmin()], errors.min()], name, legend=False)
    chart.rule("current", x=scene.settings.h, dash="solid")
    return chart


def by_bandwidth(scene: Scene[Settings, Sample]) -> Chart:
    chart = sweep_chart(scene, "bandwidth", "h", WIDTHS, median_curves("height", Settings.limit, *ESTIMATORS), log=True)
    fine = scene.variants("h", np.geomspace(WIDTHS[0], WIDTHS[-1], 25).tolist())
    for name in ESTIMATORS:
        centre, sd = (np.array([figure(s, name) for s in fine]) for figure in (Settings.limit, Settings.sd))
        chart.band([s.h for s in fine], centre - 2 * sd, centre + 2 * sd, name, 0.15)
    chart.rule("truth", y=scene.settings.height)
    return chart
