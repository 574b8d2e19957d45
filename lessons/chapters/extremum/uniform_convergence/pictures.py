"""Sample objectives closing on their limit, or failing to."""

from dataclasses import replace

import numpy as np

from estimators.core.arrays import Array
from lessons.chapters.extremum.uniform_convergence import model
from lessons.chapters.extremum.uniform_convergence.model import GRID, Sample, Settings
from lessons.charts import Axis, Chart, Curve, sampling_distribution, sweep_chart
from lessons.charts.style import BLUE, GREEN, GREY, ORANGE, PURPLE, SKY
from lessons.montecarlo import Scene
from lessons.montecarlo.measures import median

COLOURS = {"highest": GREEN, "uphill": ORANGE, "surface": BLUE, "others": GREY, "largest": PURPLE, "fixed": BLUE}
COLOURS |= {"n20": SKY, "n200": BLUE, "n2000": PURPLE}
OTHERS, SIZES = 12, (20, 200, 2000)


def _grid(s: Settings) -> Array:
    grid = np.union1d(GRID[::2], model.SPIKE_FOOT + s.n**-0.5 * np.arange(3))
    return np.r_[-grid[::-1], grid] if s.case == "mirrored" else grid


def _stage(scene: Scene[Settings, Sample], key: str) -> Chart:
    s, floor = scene.settings, -(scene.settings.sigma**2)
    reach = 0.35 + 0.35 * s.sigma**2
    y = Axis((floor - 1.4 - reach, floor + reach + 0.6 * (s.case == "spike")))
    return Chart(scene.text, key, Axis((_grid(s)[0], GRID[-1])), y, COLOURS)


def objectives(scene: Scene[Settings, Sample]) -> Chart:
    s, grid, chart = scene.settings, _grid(scene.settings), _stage(scene, "objectives")
    for heights in model.objective(scene.block.y[:OTHERS], s, grid):
        chart.line(grid, heights, "others", width=1, opacity=0.5, legend=False)
    chart.line(grid, model.objective(scene.sample.y, s, grid), "surface")
    chart.line(grid, s.limit(grid), "theory", dash="dash")
    marks = {name: scene.simulation[name, "theta"][scene.draw] for name in ("uphill", "highest")}
    for name, place, symbol in (("uphill", s.start, "circle-open"), *((n, p, "circle") for n, p in marks.items())):
        height = model.objective(scene.sample.y, s, np.array([place]))
        chart.points(place, height, name, size=13, symbol=symbol, opacity=1, legend=False)
    chart.facts["verdict"] = scene.text(f"cases.{s.case}")
    return chart


def estimates(scene: Scene[Settings, Sample]) -> Chart:
    window = _grid(scene.settings)[0] - 0.05, GRID[-1] + 0.05
    return sampling_distribution(scene, "theta", ["highest", "uphill"], window, colours=COLOURS)


def closing(scene: Scene[Settings, Sample]) -> Chart:
    chart = _stage(scene, "closing")
    for s in scene.variants("n", SIZES):
        chart.line(_grid(s), model.objective(replace(scene, settings=s).sample.y, s, _grid(s)), f"n{s.n}", width=2.5)
    chart.line(_grid(s), s.limit(_grid(s)), "theory", dash="dash")
    return chart


def gaps(scene: Scene[Settings, Sample]) -> Chart:
    curves: dict[str, Curve[Settings]] = {
        "largest": Curve(lambda run: median(run.extras["largest"])),
        "fixed": Curve(lambda run: median(run.extras["fixed"])),
    }
    return sweep_chart(
        scene, "gaps", "n", (20, 50, 125, 300, 800, 2000), curves, y=Axis(log=True), log=True, colours=COLOURS
    )
