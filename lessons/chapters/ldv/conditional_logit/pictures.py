"""Three choices in a plane, what closing the train does, and odds that should not move."""

from functools import partial

import numpy as np

from lessons.chapters.ldv.conditional_logit.model import ESTIMATORS, MODES, Sample, Settings, fits, log_chances
from lessons.charts import Axis, Chart, Curve, sampling_distribution, sweep_chart
from lessons.charts.style import BLUE, GREEN, INK, ORANGE, PURPLE, SKY, VERMILLION
from lessons.montecarlo import Scene
from lessons.montecarlo.measures import TEST_LEVEL, rejects

COLOURS = {
    "full": BLUE,
    "subset": GREEN,
    "hausman": VERMILLION,
    "car": ORANGE,
    "bus": SKY,
    "train": PURPLE,
    "before": ORANGE,
    "after": INK,
    "predicted": BLUE,
}
REACH = 4.5
GRID = np.linspace(-3, 3, 80)


def choices(scene: Scene[Settings, Sample]) -> Chart:
    sample, chart = scene.sample, Chart(scene.text, "choices", Axis((-REACH, REACH)), Axis((-REACH, REACH)), COLOURS)
    leads = sample.x[:, 1:] - sample.x[:, :1]
    for j, (mode, symbol) in enumerate(zip(MODES, ("circle", "square", "diamond"), strict=True), start=1):
        chart.points(leads[sample.mode == j, 0], leads[sample.mode == j, 1], mode, size=7, symbol=symbol)
    # The three fitted indices are equal at the corner, and two of them along each ray.
    params = fits(scene.alone)[0].params[0]
    corner, sign = -params[:2] / params[2], np.sign(params[2])
    ends = corner + 4 * REACH * sign * np.array([[0, -1], [-1, 0], [1, 1]])
    if np.isfinite(ends).all():
        chart.segments((corner[0], corner[1]), (ends[:, 0], ends[:, 1]), "full")
    return chart


def slopes(scene: Scene[Settings, Sample]) -> Chart:
    beta = scene.settings.beta
    return sampling_distribution(scene, "beta", ESTIMATORS, (0.6 * beta - 0.4, 1.8 * beta + 0.4), colours=COLOURS)


def closure(scene: Scene[Settings, Sample]) -> Chart:
    sample, ticks = scene.sample, {float(j): scene.text.label(mode) for j, mode in enumerate(MODES)}
    fitted = fits(scene.alone)[0].probabilities().reshape(-1, 3)[:, :2]
    shares = {
        "before": np.bincount(sample.utility.argmax(axis=1), minlength=3) / len(fitted),
        "predicted": (fitted / fitted.sum(axis=1, keepdims=True)).mean(axis=0),
        "after": np.bincount(sample.utility[:, :2].argmax(axis=1), minlength=2) / len(fitted),
    }
    chart = Chart(scene.text, "closure", Axis((-0.6, 2.4), ticks=ticks), Axis((0, 0.9), percent=True), COLOURS)
    for offset, (series, heights) in zip((-0.27, 0, 0.27), shares.items(), strict=True):
        chart.bars(np.arange(len(heights)) + offset, heights, series, width=0.25)
    return chart


def diversion(scene: Scene[Settings, Sample]) -> Chart:
    return sampling_distribution(scene, "diversion", ["full"], (0, 0.9), key="diversion", colours=COLOURS)


def odds(scene: Scene[Settings, Sample]) -> Chart:
    x = np.c_[0 * GRID, 0 * GRID, GRID]
    chart = Chart(scene.text, "odds", Axis((GRID[0], GRID[-1])), Axis((-4, 2)), COLOURS)
    fitted = log_chances(fits(scene.alone)[0].params[0], x)
    for series, logs in (("full", fitted), ("truth", np.log(scene.settings.chances(x)))):
        chart.line(GRID, logs[:, 1] - logs[:, 0], series)
    return chart


def power(scene: Scene[Settings, Sample]) -> Chart:
    curves: dict[str, Curve[Settings]] = {"hausman": Curve(partial(rejects, test="hausman"))}
    return sweep_chart(
        scene,
        "power",
        "rho",
        (0, 0.3, 0.5, 0.7, 0.9),
        curves,
        y=Axis((0, 1.03), percent=True),
        colours=COLOURS,
        nominal=TEST_LEVEL,
    )
