"""Weights frozen, refreshed, or never still."""

from functools import partial

import numpy as np

from estimators import EstimationError
from lessons.chapters.gmm.efficient_gmm.model import BETA, RECIPES, Sample, Settings, fit
from lessons.chapters.shared.normal_theory import COVERAGE
from lessons.charts import Axis, Chart, Curve, coverage_curves, sampling_distribution, sweep_chart
from lessons.charts.chart import around
from lessons.charts.style import ORANGE
from lessons.montecarlo import Scene, Simulation
from lessons.montecarlo.measures import Measured, median

COLOURS = {"from_identity": ORANGE}
COUNTS = (2, 4, 8, 12, 16)


def median_bias(run: Simulation[Settings], estimator: str) -> Measured:
    return median(run.error(estimator, "beta"))


def objectives(scene: Scene[Settings, Sample]) -> Chart:
    s, window = scene.settings, around(BETA, 6 * scene.settings.sd)
    chart, grid = Chart(scene.text, "objectives", Axis(window), colours=COLOURS), np.linspace(*window, 121)
    lowest = [0.0]
    for name in RECIPES:
        try:
            result = fit(scene.sample, name)
        except EstimationError:
            chart.remarks.append(scene.text("unsolved", name=scene.text.label(name)))
            continue
        chart.line(grid, result.objective_at(grid[:, None]), name, width=2.5)
        chart.marker((result.params[0], result.objective), name, legend=False)
        lowest.append(float(result.objective))
    chart.y = Axis((0, max(30 + s.instruments, 1.5 * max(lowest))))
    chart.rule("truth", x=BETA, legend=False)
    return chart


def estimates(scene: Scene[Settings, Sample]) -> Chart:
    return sampling_distribution(scene, "beta", list(RECIPES), around(BETA, 4.5 * scene.settings.sd), colours=COLOURS)


def biases(scene: Scene[Settings, Sample]) -> Chart:
    theory = {"two_step": lambda s: s.bias_gap, "cue": lambda s: 0.0}
    curves = {name: Curve[Settings](partial(median_bias, estimator=name), theory.get(name)) for name in RECIPES}
    return sweep_chart(scene, "biases", "instruments", COUNTS, curves, colours=COLOURS)


def coverages(scene: Scene[Settings, Sample]) -> Chart:
    curves, y = coverage_curves("beta", *RECIPES), Axis((0, 1.02), percent=True)
    chart = sweep_chart(scene, "coverages", "instruments", COUNTS, curves, y=y, colours=COLOURS)
    chart.rule("nominal", y=COVERAGE, legend=False)
    return chart
