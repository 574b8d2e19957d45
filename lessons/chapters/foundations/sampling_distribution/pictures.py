"""One sample beside many; a test's size and power; and the simulation's own error."""

import numpy as np

from estimators.core.results import critical_value
from lessons.chapters.foundations.sampling_distribution.model import Sample, Settings
from lessons.charts import Axis, Chart, Curve, Pile, histograms, intervals, sampling_distribution, sweep_chart
from lessons.charts.chart import around, padded
from lessons.charts.style import BLUE, GREEN, ORANGE, VERMILLION
from lessons.montecarlo import Scene
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.measures import TEST_LEVEL, rejects

COLOURS = {"ybar": BLUE, "shrunk": ORANGE, "t_test": GREEN, "critical": VERMILLION, "running": BLUE}
ESTIMATORS = ("ybar", "shrunk")


def sample(scene: Scene[Settings, Sample]) -> Chart:
    s, y = scene.settings, scene.sample.y
    chart = Chart(scene.text, "wages", Axis(padded(around(s.mu, 15), y, share=0.03)), colours=COLOURS)
    chart.points(y, np.arange(1, s.n + 1))
    for name in ESTIMATORS:
        chart.facts[name] = float(scene.simulation[name, "mu"][scene.draw])
        chart.rule(name, x=chart.facts[name], dash="solid")
    chart.rule("truth", x=s.mu)
    return chart


def estimates(scene: Scene[Settings, Sample]) -> Chart:
    return sampling_distribution(scene, "mu", ESTIMATORS, around(scene.settings.mu, 6), colours=COLOURS)


def _intervals(scene: Scene[Settings, Sample], estimator: str) -> Chart:
    return intervals(scene, estimator, "mu", ESTIMATORS, colours=COLOURS)


def mean_intervals(scene: Scene[Settings, Sample]) -> Chart:
    return _intervals(scene, "ybar")


def shrunk_intervals(scene: Scene[Settings, Sample]) -> Chart:
    return _intervals(scene, "shrunk")


def statistic(scene: Scene[Settings, Sample]) -> Chart:
    df, stat = scene.settings.n - 1, scene.simulation.tests["t_test"].stat
    chart = histograms(
        scene.text, "statistic", [Pile("t_test", stat, mark=float(stat[scene.draw]))], (-6, 6), colours=COLOURS
    )
    grid = np.linspace(-6, 6, 200)
    chart.line(grid, Bell(0, 1, df).pdf(grid), "null", width=2.5)
    chart.facts["critical"] = critical_value(df)
    for sign in (-1, 1):
        chart.rule("critical", x=sign * critical_value(df))
    return chart


def power(scene: Scene[Settings, Sample]) -> Chart:
    exact = (lambda s: s.power) if scene.settings.gap == 0 else None
    curves: dict[str, Curve[Settings]] = {"t_test": Curve(lambda run: rejects(run, "t_test"), exact)}
    y = Axis((0, 1.03), percent=True)
    return sweep_chart(scene, "power", "mu", range(16, 25), curves, y=y, colours=COLOURS, nominal=TEST_LEVEL)


def simulation_error(scene: Scene[Settings, Sample]) -> Chart:
    errors = scene.simulation.error("ybar", "mu")
    counts = np.unique(np.linspace(10, len(errors), 400).astype(int))
    bias, margin = np.cumsum(errors)[counts - 1] / counts, 2 * errors.std(ddof=1) / np.sqrt(counts)
    chart = Chart(scene.text, "simulation_error", colours=COLOURS)
    chart.band(counts, bias - margin, bias + margin, "running")
    chart.line(counts, bias, "running")
    chart.rule("truth", y=0)
    chart.facts["mcse"] = scene.performance["ybar", "mu"].bias.mcse
    return chart
