"""The cloud seen along the right direction, from above, and through every direction in turn."""

import numpy as np

from estimators import columns, local_linear, regression_cross_validation
from lessons.chapters.nonparametric.single_index.model import ESTIMATORS, LINKS, Sample, Settings, fits, index_bandwidth
from lessons.charts import Axis, Chart, sampling_distribution, scatter_with_fits
from lessons.charts.chart import around
from lessons.charts.style import GREEN, PURPLE
from lessons.montecarlo import Scene

COLOURS = {"ichimura": PURPLE, "average_derivative": GREEN}


def _estimates(scene: Scene[Settings, Sample]) -> dict[str, float]:
    found = {name: float(fit.params[0, -1]) for name, fit in fits(scene.alone).items()}
    return {name: theta for name, theta in found.items() if np.isfinite(theta)}


def along_the_index(scene: Scene[Settings, Sample]) -> Chart:
    s, (first, second, y) = scene.settings, scene.sample
    theta = _estimates(scene).get("ichimura", s.theta)
    index = (first + theta * second) / np.hypot(1, theta)
    chart, grid = (
        scatter_with_fits(scene.text, index, y, {}, "index", COLOURS),
        np.linspace(index.min(), index.max(), 80),
    )
    chart.line(grid, local_linear(y, index, grid, bandwidth="silverman").value, "ichimura")
    chart.line(grid, LINKS[s.link](grid), "truth")
    return chart


def ratios(scene: Scene[Settings, Sample]) -> Chart:
    return sampling_distribution(scene, "theta", ESTIMATORS, around(scene.settings.theta, 0.65), colours=COLOURS)


def from_above(scene: Scene[Settings, Sample]) -> Chart:
    first, second, y = scene.sample
    chart = Chart(scene.text, "above", Axis((-3, 3)), Axis((-3, 3), square=True), COLOURS)
    chart.points(first, second, size=3 + 14 * y.argsort().argsort() / len(y), opacity=0.6)
    for name, theta in {**_estimates(scene), "truth": scene.settings.theta}.items():
        chart.level_line([1, theta], 0, name, width=2.5)
    return chart


def every_direction(scene: Scene[Settings, Sample]) -> Chart:
    (first, second, y), degrees = scene.sample, np.linspace(-90, 90, 91)
    index = np.cos(np.radians(degrees))[:, None] * first + np.sin(np.radians(degrees))[:, None] * second
    index /= index.std(axis=1, keepdims=True)
    errors = regression_cross_validation(y, columns(index), index_bandwidth(len(y)))
    ticks = {float(angle): f"{angle}°".replace("-", "−") for angle in range(-90, 91, 45)}
    chart = Chart(scene.text, "directions", Axis((-90, 90), ticks=ticks), Axis((0, 1.1 * errors.max())), COLOURS)
    chart.line(degrees, errors, "neutral", legend=False)
    for name, theta in _estimates(scene).items():
        angle = np.degrees(np.arctan(theta))
        chart.marker([angle, np.interp(angle, degrees, errors)], name)
    chart.rule("truth", x=np.degrees(np.arctan(scene.settings.theta)))
    return chart
