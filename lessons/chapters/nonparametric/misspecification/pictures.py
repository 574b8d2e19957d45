"""A flat line through a parabola, and the residuals that give it away."""

import numpy as np

from estimators import columns, local_linear, ols
from lessons.chapters.nonparametric.misspecification.model import Sample, Settings
from lessons.charts import Chart, Curve, sampling_distribution, scatter_with_fits, sweep_chart
from lessons.charts.style import GREEN
from lessons.montecarlo import Scene
from lessons.montecarlo.measures import mean, median

COLOURS = {"quadratic": GREEN}


def _smooth(chart: Chart, x: np.ndarray, y: np.ndarray) -> Chart:
    grid = np.linspace(x.min(), x.max(), 80)
    chart.line(grid, local_linear(y, x, grid, bandwidth="silverman").value, "local_linear")
    return chart


def parabola(scene: Scene[Settings, Sample]) -> Chart:
    x, y = scene.sample
    lines = {"ols": ols(y, columns(1, x)).params, "truth": np.array([0, 0, 1])}
    return _smooth(scatter_with_fits(scene.text, x, y, lines, "parabola"), x, y)


def rises(scene: Scene[Settings, Sample]) -> Chart:
    slope = scene.settings.slope
    names = ["ols", "local_linear", "quadratic"]
    return sampling_distribution(scene, "rise", names, (slope - 1.1, slope + 1.7), key="rises", colours=COLOURS)


def residuals(scene: Scene[Settings, Sample]) -> Chart:
    x, resid = scene.sample.x, ols(scene.sample.y, columns(1, scene.sample.x)).resid
    return _smooth(scatter_with_fits(scene.text, x, resid, {"ols": [0, 0]}, "residuals"), x, resid)


def by_location(scene: Scene[Settings, Sample]) -> Chart:
    curves: dict[str, Curve[Settings]] = {
        "ols": Curve(lambda run: mean(run["ols", "rise"]), lambda s: s.slope),
        "local_linear": Curve(lambda run: median(run["local_linear", "rise"]), lambda s: s.rise),
    }
    return sweep_chart(scene, "location", "mean_x", (-1.5, -1, -0.5, 0, 0.5, 1, 1.5), curves)
