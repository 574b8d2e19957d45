"""The estimated variance as an envelope and as a curve, and the approach to true GLS."""

from functools import partial

import numpy as np

from lessons.chapters.nonparametric.adaptive_gls.model import BETA, ESTIMATORS, Sample, Settings, fits
from lessons.charts import Axis, Chart, Curve, draw_fit, sampling_distribution, scatter_with_fits, sweep_chart
from lessons.charts.chart import around
from lessons.montecarlo import Scene, Simulation
from lessons.montecarlo.measures import Measured, ratio_of_means


def envelope(scene: Scene[Settings, Sample]) -> Chart:
    (x, y), (plain, weighted) = scene.sample, fits(scene.sample, scene.settings)
    chart, order = scatter_with_fits(scene.text, x, y, {"ols": plain.params}, "envelope"), np.argsort(x)
    fit, shown = weighted["kernel"], order[:: len(x) // 300 + 1]
    reach = 2 * np.sqrt(np.asarray(fit.variance)[shown])
    chart.band(x[shown], fit.fitted[shown] - reach, fit.fitted[shown] + reach, "kernel", 0.15)
    draw_fit(chart, "kernel", fit.params)
    draw_fit(chart, "truth", [0, BETA])
    return chart


def slopes(scene: Scene[Settings, Sample]) -> Chart:
    return sampling_distribution(scene, "beta", ESTIMATORS, around(BETA, 0.42))


def variances(scene: Scene[Settings, Sample]) -> Chart:
    s, x = scene.settings, scene.sample.x
    (plain, weighted), shown = fits(scene.sample, s), np.argsort(x)[:: len(x) // 300 + 1]
    ticks = {10.0**power: f"{10.0**power:g}" for power in range(-3, 2)}
    chart = Chart(scene.text, "variances", Axis((-2.05, 2.05)), Axis((1e-3, 40), log=True, ticks=ticks))
    chart.points(x, plain.resid**2, size=5)
    for name in ("fgls", "kernel"):
        fitted = np.asarray(weighted[name].variance)
        # Weights matter only up to scale, so each is drawn at the level of the squared residuals.
        chart.line(x[shown], (fitted * plain.sigma2_ml / fitted.mean())[shown], name)
    chart.line(x[shown], s.variance(x[shown]), "truth")
    return chart


def relative_error(run: Simulation[Settings], estimator: str) -> Measured:
    return ratio_of_means(run.error(estimator, "beta") ** 2, run.error("gls", "beta") ** 2)


def by_size(scene: Scene[Settings, Sample]) -> Chart:
    curves: dict[str, Curve[Settings]] = {
        name: Curve(partial(relative_error, estimator=name)) for name in ESTIMATORS[:3]
    }
    chart = sweep_chart(scene, "approach", "n", (20, 50, 100, 300, 1000), curves, log=True)
    chart.rule("gls", y=1, dash="solid")
    return chart
