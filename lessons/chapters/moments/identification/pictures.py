"""The objective as a bowl or a trough, and the estimates that slide about in it."""

import numpy as np

from estimators.core.arrays import Array
from lessons.chapters.moments.identification.model import BETA, Sample, Settings
from lessons.charts import Axis, Chart, WireFrame, contour_map, sampling_distribution
from lessons.charts.chart import around
from lessons.charts.style import BLUE, GREEN, ORANGE, PURPLE
from lessons.montecarlo import Scene

REACH = 1.2
GRID = np.linspace(1 - REACH, 1 + REACH, 61)
COLOURS = {"gmm": GREEN, "surface": BLUE, "condition": ORANGE, "total": PURPLE}


def _heights(sample: Sample) -> Array:
    """n ḡ'Wḡ with the weights of 2SLS, which are efficient here. It has a row for each β₂."""
    basis = np.linalg.qr(sample.Z).Q
    return ((basis.T @ sample.y - np.stack(np.meshgrid(GRID, GRID), axis=-1) @ (basis.T @ sample.X).T) ** 2).sum(
        axis=-1
    )


def _estimate(scene: Scene[Settings, Sample]) -> Array:
    return np.array([scene.simulation["gmm", name][scene.draw] for name in ("beta1", "beta2")])


def surface(scene: Scene[Settings, Sample]) -> Chart:
    s, heights = scene.settings, _heights(scene.sample)
    chart = Chart(scene.text, "surface", colours=COLOURS)
    frame, place = WireFrame(chart), (_estimate(scene) - GRID[0]) / (2 * REACH)
    frame.draw(heights / heights.max(), "surface", ("β₁", "β₂"))
    if ((place > 0) & (place < 1)).all():
        lowest = scene.simulation.extras["objective"][scene.draw] / heights.max()
        chart.marker(frame.place(place[0], place[1], lowest), "gmm")
    kind = (
        "too_few"
        if s.instruments == 1
        else "no_rank"
        if not s.identified
        else "exact"
        if s.instruments == 2
        else "surplus"
    )
    chart.facts["verdict"] = scene.text(f"cases.{kind}")
    return chart


def conditions(scene: Scene[Settings, Sample]) -> Chart:
    Z, X, y, _ = scene.sample
    chart = contour_map(scene.text, "conditions", GRID, GRID, _heights(scene.sample), colours=COLOURS)
    for slope, level in zip(Z.T @ X, Z.T @ y, strict=True):
        chart.level_line(slope, level, "condition", width=2)
    chart.marker(_estimate(scene), "gmm")
    chart.marker(BETA, "truth")
    return chart


def cloud(scene: Scene[Settings, Sample]) -> Chart:
    run, window = scene.simulation, around(1, REACH)
    chart = Chart(scene.text, "cloud", Axis(window), Axis(window), COLOURS)
    chart.points(run["gmm", "beta1"], run["gmm", "beta2"], "gmm", size=5, opacity=0.5, legend=False)
    chart.line(window, window[::-1], "total", dash="dot", width=2)
    chart.marker(BETA, "truth")
    return chart


def first_coefficient(scene: Scene[Settings, Sample]) -> Chart:
    return sampling_distribution(scene, "beta1", ["gmm"], around(1, REACH), colours=COLOURS)
