"""How few points are near the centre, and what that does to the rate."""

from functools import partial

import numpy as np

from lessons.chapters.nonparametric.kde_rates.model import Sample, Settings, best_error
from lessons.charts import Axis, Chart, Curve, sampling_distribution, sweep_chart
from lessons.charts.growth import fan
from lessons.charts.style import BLUE, GREY, ORANGE
from lessons.montecarlo import Scene, Simulation
from lessons.montecarlo.measures import Measured, root_mean_square

COLOURS = {"frozen": ORANGE, "near": BLUE, "far": GREY}
ESTIMATORS = ("kernel", "frozen", "ml")


def neighbours(scene: Scene[Settings, Sample]) -> Chart:
    s, x = scene.settings, scene.sample.x
    weight = np.exp(-(x**2).sum(axis=1) / (2 * s.best**2))
    upright, near = x[:, 1] if s.d > 1 else np.linspace(-3, 3, s.n), weight > 0.1
    chart = Chart(scene.text, "neighbours", Axis((-3.2, 3.2)), Axis((-3.2, 3.2), square=True), COLOURS)
    chart.points(x[~near, 0], upright[~near], "far", size=5, opacity=0.5)
    chart.points(x[near, 0], upright[near], "near", size=5 + 12 * weight[near])
    chart.facts["near"] = int(near.sum())
    return chart


def heights(scene: Scene[Settings, Sample]) -> Chart:
    return sampling_distribution(scene, "relative", ESTIMATORS, (0, 1.7), colours=COLOURS)


def error(run: Simulation[Settings], estimator: str) -> Measured:
    return root_mean_square(run.error(estimator, "relative"))


def _curves(*names: str) -> dict[str, Curve[Settings]]:
    return {name: Curve(partial(error, estimator=name), partial(Settings.rmse, estimator=name)) for name in names}


def closing_in(scene: Scene[Settings, Sample]) -> Chart:
    return fan(scene, [(name, "relative") for name in ESTIMATORS], COLOURS)


def by_size(scene: Scene[Settings, Sample]) -> Chart:
    sizes, s = (25, 100, 400, 1600), scene.settings
    chart = sweep_chart(scene, "rate", "n", sizes, _curves(*ESTIMATORS), y=Axis(log=True), log=True, colours=COLOURS)
    chart.facts["slope"] = float(np.log(best_error(1600, s.d) / best_error(400, s.d)) / np.log(4))
    return chart


def by_dimension(scene: Scene[Settings, Sample]) -> Chart:
    return sweep_chart(scene, "dimension", "d", (1, 2, 3, 4, 5, 6), _curves("kernel", "ml"), y=Axis((0, 0.8)))


def needed(scene: Scene[Settings, Sample]) -> Chart:
    s, sizes = scene.settings, np.geomspace(10, 1e16, 2000)
    target = best_error(s.n, 1)
    counts = [float(np.exp(np.interp(-target, -best_error(sizes, d), np.log(sizes)))) for d in range(1, 7)]
    ticks = {10.0**power: "10" + "⁰¹²³⁴⁵⁶⁷⁸⁹"[power] for power in range(1, 10)}
    chart = Chart(scene.text, "needed", Axis((0.7, 7)), Axis((counts[0] / 3, 6 * counts[-1]), log=True, ticks=ticks))
    chart.line(range(1, 7), counts, "kernel")
    chart.points(range(1, 7), counts, "kernel", size=10, opacity=1)
    for d, count in enumerate(counts, start=1):
        chart.note(f"{float(f'{count:.2g}'):,.0f}", d + 0.05, count / 2.2, "kernel")
    chart.facts["target"] = target
    return chart
