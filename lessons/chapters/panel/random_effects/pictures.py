"""Units drawn part of the way to the origin, and the path from pooled OLS to fixed effects."""

import numpy as np

from estimators import columns, ols
from lessons.chapters.panel import unit_pictures
from lessons.chapters.panel.effects_model import BETA, Sample, long
from lessons.chapters.panel.random_effects.model import ESTIMATORS, Settings, fits
from lessons.charts import Axis, Chart, draw_fit, median_curves, sampling_distribution, spread_curves, sweep_chart
from lessons.charts.chart import around, padded
from lessons.charts.style import PURPLE
from lessons.montecarlo import Scene

COLOURS = {"re_pooled": PURPLE, **unit_pictures.COLOURS}
MOVED = 6


def drawn_in(scene: Scene[Settings, Sample]) -> Chart:
    (x, y, _), fit = scene.sample, fits(scene.sample, scene.settings)[1]["re"]
    theta = float(fit.theta[0])
    moved_x, moved_y = (part - theta * part.mean(axis=1, keepdims=True) for part in (x, y))
    chart = Chart(scene.text, "drawn_in", Axis(padded(x[:40])), Axis(padded(y[:40])), COLOURS)
    chart.points(long(moved_x[MOVED:]), long(moved_y[MOVED:]), size=4, opacity=0.3)
    for unit in range(MOVED):
        series = f"unit{unit}"
        chart.segments((x[unit], y[unit]), (moved_x[unit], moved_y[unit]), series, width=1.2, legend=False)
        chart.points(x[unit], y[unit], series, symbol="circle-open", size=6, legend=False)
    unit_pictures.draw_units(chart, moved_x[:MOVED], moved_y[:MOVED])
    draw_fit(chart, "re", fit.params * [1 - theta, 1])
    draw_fit(chart, "truth", [0, BETA])
    chart.facts["share"] = theta
    return chart


def slopes(scene: Scene[Settings, Sample]) -> Chart:
    window = padded(around(BETA, 0.6), around(scene.settings.limit("pooled"), 0.6), share=0.02)
    return sampling_distribution(scene, "beta", ESTIMATORS, window, colours=COLOURS)


def path(scene: Scene[Settings, Sample]) -> Chart:
    s, thetas = scene.settings, np.linspace(0, 1, 41)
    x, y = (long(part - thetas[:, None, None] * part.mean(axis=1, keepdims=True)) for part in scene.sample[:2])
    along, (known, feasible) = ols(y, columns(1, x)).params[:, 1], fits(scene.sample, s)
    chart = Chart(scene.text, "path", Axis((-0.04, 1.04)), Axis(padded(along, around(BETA, 0.1), share=0.15)), COLOURS)
    chart.line(thetas, along, "neutral", legend=False)
    for name, theta in {"pooled": 0, "fe": 1, "gls": s.theta}.items():
        chart.marker([theta, known[name].params[-1]], name)
    chart.marker([feasible["re"].theta[0], feasible["re"].params[-1]], "re")
    chart.rule("truth", y=BETA)
    return chart


def gain(scene: Scene[Settings, Sample]) -> Chart:
    curves = spread_curves("beta", Settings.sd, "pooled", "fe", "re")
    return sweep_chart(scene, "gain", "sigma_u", (0, 0.5, 1, 1.5, 2, 3), curves, held={"rho": 0})


def components(scene: Scene[Settings, Sample]) -> Chart:
    variance = scene.settings.sigma_u**2
    window = (-0.25, 2 * variance + 0.25)
    return sampling_distribution(scene, "component", ["re", "re_pooled"], window, key="components", colours=COLOURS)


def bias(scene: Scene[Settings, Sample]) -> Chart:
    curves = median_curves("beta", Settings.limit, "pooled", "fe", "re")
    return sweep_chart(scene, "bias", "rho", (-0.9, -0.6, -0.3, 0, 0.3, 0.6, 0.9), curves, colours=COLOURS)
