"""The wave in both variables, what is left without it, and two rates of convergence."""

import numpy as np

from estimators import columns, nadaraya_watson, ols
from lessons.chapters.nonparametric.partially_linear.model import BETA, Sample, Settings, robinson_fit, wave
from lessons.charts import Axis, Chart, Curve, sampling_distribution, scatter_with_fits, sweep_chart
from lessons.charts.chart import around, padded
from lessons.charts.growth import error_rate, fan
from lessons.charts.style import GREEN, PURPLE, SKY
from lessons.montecarlo import Scene
from lessons.montecarlo.measures import mean

COLOURS = {"robinson": PURPLE, "oracle": GREEN}
GRID = np.linspace(-2, 2, 81)


def the_curve(scene: Scene[Settings, Sample]) -> Chart:
    s, (x, z, y) = scene.settings, scene.sample
    fit = robinson_fit(scene.sample, s)
    chart = scatter_with_fits(scene.text, z, fit.remainder, {"ols": ols(y, columns(1, z, x)).params[:2]}, "curve")
    chart.line(GRID, fit.curve(GRID, bandwidth=s.curve_bandwidth).value, "local_linear")
    chart.line(GRID, s.bend * wave(GRID), "truth")
    return chart


def slopes(scene: Scene[Settings, Sample]) -> Chart:
    window = padded(around(BETA, 0.4), around(scene.settings.ols_limit, 0.4), share=0.02)
    return sampling_distribution(scene, "beta", ["ols", "robinson", "oracle"], window, colours=COLOURS)


def first_step(scene: Scene[Settings, Sample]) -> Chart:
    s, (x, z, _) = scene.settings, scene.sample
    chart = scatter_with_fits(scene.text, z, x, {}, "first_step")
    chart.line(GRID, nadaraya_watson(x, z, GRID, bandwidth=s.h).value, "nadaraya_watson")
    chart.line(GRID, s.link * wave(GRID), "truth")
    return chart


def second_step(scene: Scene[Settings, Sample]) -> Chart:
    fit = robinson_fit(scene.sample, scene.settings)
    x, y = fit.partialled.X[fit.kept, 0], fit.partialled.y[fit.kept]
    return scatter_with_fits(
        scene.text, x, y, {"robinson": [0, fit.params[0]], "truth": [0, BETA]}, "second_step", COLOURS
    )


def left_over(scene: Scene[Settings, Sample]) -> Chart:
    s = scene.settings
    chart = Chart(scene.text, "left_over", Axis((-2, 2)), Axis((-1.5, 1.5)), {"product": PURPLE, "missed": SKY})
    z, missed = s.missed_wave
    chart.line(z, missed, "missed")
    chart.band(z, 0, missed**2, "product", 0.6, legend=True)
    chart.line(GRID, wave(GRID), "truth")
    return chart


def by_smoothing(scene: Scene[Settings, Sample]) -> Chart:
    curves: dict[str, Curve[Settings]] = {
        "robinson": Curve(lambda run: mean(run["robinson", "beta"]), lambda s: s.smoothed_limit),
        "ols": Curve(lambda run: mean(run["ols", "beta"]), lambda s: s.ols_limit),
    }
    y = Axis(padded(around(BETA, 0.1), [scene.settings.ols_limit]))
    chart = sweep_chart(scene, "smoothing", "smoothing", (0.3, 0.6, 1, 2, 3, 5), curves, y=y, log=True, colours=COLOURS)
    chart.rule("truth", y=BETA)
    return chart


def closing_in(scene: Scene[Settings, Sample]) -> Chart:
    return fan(scene, [("ols", "beta"), ("robinson", "beta")], COLOURS)


def rates(scene: Scene[Settings, Sample]) -> Chart:
    return error_rate(scene, [("robinson", "beta"), ("oracle", "beta"), ("local_linear", "peak")], COLOURS)
