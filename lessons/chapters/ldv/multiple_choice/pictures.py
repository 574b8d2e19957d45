"""Three shares that add to one, a bell cut in three, and odds that are straight or bent."""

import numpy as np

from estimators.core.arrays import Array
from estimators.limited.normal_tails import normal_density
from lessons.chapters.ldv.multiple_choice.model import MODELS, POINT, Sample, Settings, chances, fits
from lessons.charts import Axis, Chart, sampling_distribution
from lessons.charts.chart import around, padded
from lessons.charts.style import BLUE, GREEN, ORANGE, PURPLE, SKY
from lessons.montecarlo import Scene

COLOURS = {"ordered": BLUE, "multinomial": GREEN, "outcome1": SKY, "outcome2": ORANGE, "outcome3": PURPLE}
GRID = np.linspace(-2.5, 2.5, 80)


def _fitted(scene: Scene[Settings, Sample]) -> dict[str, Array]:
    return {name: chances(name, fit.params[0], GRID) for name, fit in fits(scene.alone).items()}


def shares(scene: Scene[Settings, Sample]) -> Chart:
    s, sample = scene.settings, scene.sample
    chart = Chart(scene.text, "shares", Axis((GRID[0], GRID[-1])), Axis((0, 1), percent=True), COLOURS)
    edges = np.c_[np.zeros(len(GRID)), chances(s.process, s.theta, GRID).cumsum(axis=-1)]
    for j, height in enumerate((0.03, 0.5, 0.97)):
        chart.band(GRID, edges[:, j], edges[:, j + 1], f"outcome{j + 1}", 0.22)
        middle = (edges[:, j] + edges[:, j + 1]) / 2
        widest = int(np.clip((edges[:, j + 1] - edges[:, j]).argmax(), 3, len(GRID) - 14))
        chart.note(scene.text.label(f"outcome{j + 1}"), GRID[widest], middle[widest] + 0.03, f"outcome{j + 1}")
        x = sample.x[sample.y == j + 1]
        place = np.interp(x, GRID, edges[:, j] + height * (edges[:, j + 1] - edges[:, j]))
        chart.points(x, place.clip(0.02, 0.98), f"outcome{j + 1}", size=6, legend=False)
    for name, fitted in _fitted(scene).items():
        for boundary in fitted.cumsum(axis=-1).T[:2]:
            chart.line(GRID, boundary, name)
    return chart


def predictions(scene: Scene[Settings, Sample]) -> Chart:
    window = padded(around(scene.settings.true_chance, 0.17), around(scene.settings.limit("ordered"), 0.17))
    return sampling_distribution(scene, "chance", MODELS, window, colours=COLOURS)


def slices(scene: Scene[Settings, Sample]) -> Chart:
    """The ordered model at the current β and width, whichever process is drawn from."""
    s = scene.settings
    ticks = {0.45 * row + 0.15: f"x = {x:g}".replace("-", "−") for row, x in enumerate((-POINT, 0, POINT))}
    chart = Chart(scene.text, "slices", Axis((-4.5, 4.5)), Axis((0, 1.35), ticks=ticks, bare=True), COLOURS)
    cuts = (-4.5, -s.middle / 2, s.middle / 2, 4.5)
    for row, x in enumerate((-POINT, 0, POINT)):
        for j in range(3):
            grid = np.linspace(cuts[j], cuts[j + 1], 60)
            chart.band(
                grid, 0.45 * row, 0.45 * row + normal_density(grid - s.beta * x), f"outcome{j + 1}", 0.7, legend=True
            )
    for cut in cuts[1:3]:
        chart.rule("neutral", x=cut, dash="solid", legend=False)
    return chart


def odds(scene: Scene[Settings, Sample]) -> Chart:
    s = scene.settings
    chart = Chart(scene.text, "odds", Axis((GRID[0], GRID[-1] + 0.7)), colours=COLOURS)
    for name, p in {**_fitted(scene), "truth": chances(s.process, s.theta, GRID)}.items():
        ratios = np.log(p[:, 1:].clip(min=1e-12) / p[:, :1].clip(min=1e-12))
        for j in (0, 1):
            chart.line(GRID, ratios[:, j], name)
            if name == "truth":
                chart.note(scene.text("labels.against", outcome=j + 2), GRID[-1] + 0.05, ratios[-1, j] - 0.5, "neutral")
    return chart
