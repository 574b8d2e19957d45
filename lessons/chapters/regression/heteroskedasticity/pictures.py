"""The widening band of errors, and what each kind of standard error makes of it."""

from functools import partial

import numpy as np

from lessons.chapters.regression.heteroskedasticity.model import ALPHA, BETA, ROBUST, Sample, Settings, fits
from lessons.chapters.shared.normal_theory import COVERAGE
from lessons.charts import Axis, Chart, Curve, Dot, dot_plot, sampling_distribution, scatter_with_fits, sweep_chart
from lessons.charts.chart import around, padded
from lessons.montecarlo import Scene
from lessons.montecarlo.measures import coverage, mean

COMPARED = ("ols", "gls", "fgls")


def sample(scene: Scene[Settings, Sample]) -> Chart:
    s, results = scene.settings, fits(scene.sample, scene.settings)
    lines = {name: results[name].params for name in COMPARED}
    centre, reach = ALPHA + BETA * s.x, 2 * np.sqrt(s.variance)
    window = padded(centre - reach, centre + reach, scene.sample.y)
    chart = scatter_with_fits(scene.text, s.x, scene.sample.y, {**lines, "truth": [ALPHA, BETA]}, y_window=window)
    chart.band(s.x, centre - reach, centre + reach, "neutral", 0.15)
    return chart


def slopes(scene: Scene[Settings, Sample]) -> Chart:
    return sampling_distribution(scene, "beta", COMPARED, around(BETA, 1.4))


def reported_variance(scene: Scene[Settings, Sample]) -> Chart:
    s, dots = scene.settings, []
    for kind in ("ols", *ROBUST):
        simulated = mean(scene.simulation.se(kind, "beta") ** 2 / s.ols_variance)
        dots.append(Dot.simulated(kind, simulated, s.mean_reported_variance(kind) / s.ols_variance))
    chart = dot_plot(scene.text, "reported_variance", dots, spec=".2f", include=[1])
    chart.rule("truth", x=1)
    return chart


def coverage_by_size(scene: Scene[Settings, Sample]) -> Chart:
    curves: dict[str, Curve[Settings]] = {
        kind: Curve(partial(coverage, estimator=kind, parameter="beta")) for kind in ("ols", *ROBUST)
    }
    sizes = (10, 25, 50, 100, 200, 400, 800)
    return sweep_chart(scene, "coverage_by_size", "n", sizes, curves, y=Axis(percent=True), log=True, nominal=COVERAGE)
