"""Latent points falling onto the censoring line, and what a zero adds to the likelihood."""

from dataclasses import replace

import numpy as np
from scipy import special

from estimators.limited.normal_tails import normal_density
from lessons.chapters.ldv.tobit.model import ESTIMATORS, SHAPES, Sample, Settings, fits
from lessons.charts import Axis, Chart, Dot, dot_plot, draw_fit, median_curves, sampling_distribution, sweep_chart
from lessons.charts.chart import padded
from lessons.charts.style import BLUE, GREY, ORANGE, PURPLE, SKY, VERMILLION
from lessons.montecarlo import Scene
from lessons.montecarlo.measures import median

COLOURS = {
    "ols_positive": ORANGE,
    "latent": SKY,
    "right": PURPLE,
    "slip": VERMILLION,
    "skewed": ORANGE,
    "low_x": SKY,
    "high_x": BLUE,
    "assumed": GREY,
}
FALLS_SHOWN = 120
GRID = np.linspace(-3.2, 3.2, 100)


def falling(scene: Scene[Settings, Sample]) -> Chart:
    s, (x, latent) = scene.settings, scene.sample
    chart = Chart(scene.text, "falling", Axis((GRID[0], GRID[-1])), Axis(padded(latent, [-2.5, 3.5])), COLOURS)
    hidden = np.flatnonzero(latent < 0)[:FALLS_SHOWN]
    chart.segments((x[hidden], latent[hidden]), (x[hidden], 0), "latent", width=1, opacity=0.7, legend=False)
    chart.points(x[hidden], latent[hidden], "latent", symbol="circle-open", size=5)
    chart.points(x, latent.clip(min=0), size=6)
    for name, fit in fits(scene.alone).items():
        if name != "two_step":
            draw_fit(chart, name, fit.params[0, :2])
    draw_fit(chart, "truth", [s.alpha, s.beta])
    return chart


def slopes(scene: Scene[Settings, Sample]) -> Chart:
    return sampling_distribution(scene, "beta", ESTIMATORS, (0, 2 * scene.settings.beta), colours=COLOURS)


def by_censoring(scene: Scene[Settings, Sample]) -> Chart:
    curves = median_curves("beta", Settings.limit, "ols", "ols_positive", "ml")
    return sweep_chart(scene, "censoring", "alpha", (-1, -0.4, 0.2, 0.8, 1.4, 2), curves, colours=COLOURS)


def likelihoods(scene: Scene[Settings, Sample]) -> Chart:
    """In β, with α and σ at their true values. Each curve is zero at the true β."""
    s, (x, latent) = scene.settings, scene.sample
    slope = s.beta * np.linspace(0.25, 2.25, 81)
    mean, zero = s.alpha + slope[:, None] * x, latent <= 0
    squares = -((latent - mean)[:, ~zero] ** 2).sum(axis=1) / 2
    curves = {
        "right": squares + special.log_ndtr(-mean[:, zero]).sum(axis=1),
        "slip": squares - special.log_ndtr(mean[:, zero]).sum(axis=1),
    }
    chart = Chart(scene.text, "likelihood", y=Axis((-0.3, 0.3)), colours=COLOURS)
    for series, heights in curves.items():
        chart.line(slope, (heights - heights[30]) / s.n, series)
    chart.rule("truth", x=s.beta)
    return chart


def shapes(scene: Scene[Settings, Sample]) -> Chart:
    z, chart = np.linspace(-4, 4, 201), Chart(scene.text, "shapes", Axis((-3.5, 4)), colours=COLOURS)
    for series, shape, x in (("skewed", "skewed", 0), ("low_x", "fanning", -1), ("high_x", "fanning", 1)):
        error = SHAPES[shape].error(z, np.full(len(z), float(x)))
        chart.line(error, normal_density(z) / np.gradient(error, z), series)
    chart.band(z, 0, normal_density(z), "assumed", 0.3, legend=True)
    return chart


def by_shape(scene: Scene[Settings, Sample]) -> Chart:
    dots = []
    for run in scene.sweep("errors", tuple(SHAPES)):
        for name in ("ml", "two_step"):
            dot = Dot.simulated(name, median(run[name, "beta"]), run.settings.limit(name))
            label = scene.text(
                "labels.under",
                estimator=scene.text.label(name),
                errors=scene.text(f"options.errors.{run.settings.errors}"),
            )
            dots.append(replace(dot, label=label))
    theory = [dot.theory or 0 for dot in dots]
    chart = dot_plot(scene.text, "wrong_errors", dots, spec=".2f", include=[scene.settings.beta, *theory])
    chart.rule("truth", x=scene.settings.beta)
    return chart
