"""Bins that depend on where they start, a window that slides, and bumps that add up."""

from functools import partial

import numpy as np

from estimators.nonparametric.kernels import KERNELS
from lessons.chapters.nonparametric.histogram_to_kernel.model import DENSITY, ESTIMATORS, Sample, Settings, fits
from lessons.chapters.nonparametric.mixtures import GRID
from lessons.charts import Axis, Chart, Curve, sampling_distribution, sweep_chart
from lessons.charts.style import GREEN, PURPLE, SKY
from lessons.montecarlo import Scene, Simulation
from lessons.montecarlo.measures import Measured, mean

COLOURS = {"histogram": GREEN, "shifted": PURPLE, "bump": SKY}
FINE = np.linspace(-3, 3, 1201)
BUMPS_SHOWN = 60


def _canvas(scene: Scene[Settings, Sample], key: str, rug: bool = True) -> Chart:
    chart = Chart(scene.text, key, Axis((-3, 3)), Axis((-0.04, 0.72)), COLOURS)
    chart.line(GRID, DENSITY.pdf(GRID), "truth", width=2)
    if rug:
        chart.points(scene.sample.x, -0.02, symbol="line-ns-open", size=9)
    return chart


def bumps(scene: Scene[Settings, Sample]) -> Chart:
    s, chart, grid = scene.settings, _canvas(scene, "bumps"), FINE[::5]
    heights = KERNELS[s.kernel].bump((grid - scene.sample.x[:BUMPS_SHOWN, None]) / s.bandwidth) / (s.n * s.bandwidth)
    apart = np.pad(np.where(heights > 1e-4 * heights.max(), heights, np.nan), [(0, 0), (0, 1)], constant_values=np.nan)
    chart.line(np.tile(np.r_[grid, np.nan], len(heights)), apart.ravel(), "bump", width=1.2)
    chart.line(grid, fits(scene.sample, s, grid)["kernel"].value, "kernel", width=3.5)
    chart.rule("current", x=s.point, legend=False)
    return chart


def heights(scene: Scene[Settings, Sample]) -> Chart:
    return sampling_distribution(scene, "density", ESTIMATORS, (-0.03, 0.62), colours=COLOURS)


def bins(scene: Scene[Settings, Sample]) -> Chart:
    s, chart = scene.settings, _canvas(scene, "bins")
    chart.band(FINE, 0, fits(scene.sample, s, FINE)["histogram"].value, "histogram", 0.45, legend=True)
    moved = s.changed({"origin": (s.origin + 0.5) % 1})
    chart.line(FINE, fits(scene.sample, moved, FINE)["histogram"].value, "shifted", width=2.5)
    return chart


def window(scene: Scene[Settings, Sample]) -> Chart:
    s, chart = scene.settings, _canvas(scene, "window")
    chart.line(FINE, fits(scene.sample, s, FINE)["naive"].value, "naive", width=2.5)
    height = float(fits(scene.sample, s, [s.point])["naive"].value[0])
    chart.band([s.point - s.h / 2, s.point + s.h / 2], -0.04, height, "naive", 0.25)
    chart.marker([s.point, height], "naive", legend=False)
    chart.facts["inside"] = round(height * s.n * s.h)
    return chart


def expected_curves(scene: Scene[Settings, Sample]) -> Chart:
    chart = _canvas(scene, "expected", rug=False)
    for name in ESTIMATORS:
        chart.line(FINE, scene.settings.moment(name, at=FINE), name, width=2.5)
    return chart


def mean_height(run: Simulation[Settings], estimator: str) -> Measured:
    return mean(run[estimator, "density"])


def by_origin(scene: Scene[Settings, Sample]) -> Chart:
    curves: dict[str, Curve[Settings]] = {
        name: Curve(partial(mean_height, estimator=name), partial(Settings.mean, estimator=name)) for name in ESTIMATORS
    }
    chart = sweep_chart(scene, "origin", "origin", (0, 0.2, 0.4, 0.6, 0.8, 1), curves, colours=COLOURS)
    chart.rule("truth", y=scene.settings.density)
    chart.y = Axis((0, 0.48))
    return chart
