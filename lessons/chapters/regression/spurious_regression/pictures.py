"""Two pairs of wandering series that look alike, and the statistics that tell them apart."""

from functools import partial

import numpy as np

from estimators.core.results import critical_value
from lessons.chapters.regression.spurious_regression.model import Sample, Settings, fits
from lessons.charts import Axis, Chart, Curve, Pile, histograms, scatter_with_fits, sweep_chart
from lessons.charts.chart import MOST_POINTS, around
from lessons.charts.growth import SIZES, error_rate, fan
from lessons.charts.style import BLUE, GREEN, GREY, INK, VERMILLION
from lessons.montecarlo import Scene
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.measures import TEST_LEVEL, mean, rejection

COLOURS = {
    "levels": VERMILLION,
    "differences": GREEN,
    "cointegrated": BLUE,
    "walk": GREY,
    "cutoffs": INK,
    "moment": BLUE,
}
KEYS = [("levels", "none"), ("differences", "none"), ("cointegrated", "beta")]
growth = partial(fan, keys=KEYS[::2], colours=COLOURS), partial(error_rate, keys=KEYS, colours=COLOURS)


def _periods_shown(n: int) -> slice:
    return slice(None, None, 1 + n // MOST_POINTS)


def walks(scene: Scene[Settings, Sample]) -> Chart:
    t = np.arange(1, scene.settings.n + 1)
    every = _periods_shown(len(t))
    chart = Chart(scene.text, "walks", colours=COLOURS)
    x, unrelated, tied = scene.sample
    for series, path, width in (("cointegrated", tied, 1.5), ("walk", x, 3.5), ("levels", unrelated, 2.5)):
        chart.line(t[every], path[every], series, width=width)
    return chart


def regression(scene: Scene[Settings, Sample], series: str) -> Chart:
    fit = fits(scene.sample)[series]
    truth = [fit.y.mean(), 0] if series == "levels" else [0, scene.settings.beta]
    chart = scatter_with_fits(scene.text, scene.sample.x, fit.y, {series: fit.params, "truth": truth}, series, COLOURS)
    chart.facts.update(t=fit.tvalues[1], r2=fit.r2)
    return chart


def residuals(scene: Scene[Settings, Sample]) -> Chart:
    t, results = np.arange(1, scene.settings.n + 1), fits(scene.sample)
    every = _periods_shown(len(t))
    chart = Chart(scene.text, "residuals", colours=COLOURS)
    for series, width in (("cointegrated", 1.5), ("levels", 3)):
        chart.line(t[every], results[series].resid[every], series, width=width)
    return chart


def t_ratios(scene: Scene[Settings, Sample]) -> Chart:
    tests = scene.simulation.tests
    piles = [
        Pile("levels", tests["levels"].stat, mark=float(tests["levels"].stat[scene.draw])),
        Pile("differences", tests["differences"].stat, Bell(0, 1, scene.settings.n - 3)),
    ]
    chart = histograms(scene.text, "t_ratios", piles, around(0, 22), rows=True, colours=COLOURS)
    for side in (-1, 1):
        chart.rule("cutoffs", x=side * critical_value(scene.settings.n - 2))
    return chart


def false_alarms(scene: Scene[Settings, Sample]) -> Chart:
    curves: dict[str, Curve[Settings]] = {
        "levels": Curve(lambda run: rejection(run.tests["levels"])),
        "differences": Curve(lambda run: rejection(run.tests["differences"]), lambda s: TEST_LEVEL),
    }
    y = Axis((0, 1), percent=True)
    return sweep_chart(scene, "false_alarms", "n", SIZES, curves, y=y, log=True, colours=COLOURS)


def divergence(scene: Scene[Settings, Sample]) -> Chart:
    curve: Curve[Settings] = Curve(lambda run: mean(run.extras["moment"]), lambda s: (s.n + 1) / 2)
    return sweep_chart(scene, "divergence", "n", SIZES, {"moment": curve}, y=Axis(log=True), log=True, colours=COLOURS)
