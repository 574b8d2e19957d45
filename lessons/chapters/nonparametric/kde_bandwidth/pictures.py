"""Bias² and variance against h; what cross-validation sees; and t ratios that stay off centre."""

from functools import partial

import numpy as np

from estimators import columns, density_cross_validation, kernel_density
from lessons.chapters.nonparametric.kde_bandwidth.model import Sample, Settings
from lessons.chapters.nonparametric.mixtures import GRID
from lessons.chapters.shared.normal_theory import COVERAGE
from lessons.charts import Axis, Chart, Curve, Pile, histograms, sampling_distribution, sweep_chart
from lessons.charts.style import BLUE, GREEN, ORANGE, PURPLE, SKY, VERMILLION
from lessons.montecarlo import Scene, Simulation
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.measures import Measured, coverage, mean, variance

COLOURS = {"silverman": ORANGE, "optimal": GREEN, "undersmoothed": PURPLE, "cv": VERMILLION, "others": SKY}
COLOURS |= {"squared_bias": VERMILLION, "variance": SKY, "mse": BLUE, "pointwise": PURPLE, "mise": BLUE, "ise": BLUE}
COLOURS |= {"too_fast": ORANGE}
WIDTHS = (0.03, 0.06, 0.1, 0.2, 0.3, 0.6, 1.2)
FINE = np.geomspace(WIDTHS[0], WIDTHS[-1], 50)
WIDTH_AXIS = Axis((0.027, 1.3), log=True, ticks={h: f"{h:g}" for h in WIDTHS})
# Observations that the cross-validation panel may spend over all its samples.
CV_BUDGET = 15_000


def curves(scene: Scene[Settings, Sample]) -> Chart:
    s = scene.settings
    chart = Chart(scene.text, "curves", Axis((-3, 3)), Axis((-0.04, 1.6 * s.law.pdf(GRID).max())), COLOURS)
    for other in kernel_density(columns(scene.block.x[-12:]), GRID, bandwidth=s.h).value:
        chart.line(GRID, other, "others", width=1, opacity=0.6)
    chart.line(GRID, kernel_density(scene.sample.x, GRID, bandwidth=s.h).value, "kernel", width=3.5)
    chart.line(GRID, s.law.pdf(GRID), "truth")
    chart.points(scene.sample.x, -0.02, symbol="line-ns-open", size=9, opacity=0.5)
    chart.rule("current", x=s.point, legend=False)
    return chart


def heights(scene: Scene[Settings, Sample]) -> Chart:
    density = scene.settings.density
    return sampling_distribution(
        scene,
        "density",
        ["kernel", "silverman", "optimal"],
        (0.3 * density - 0.02, 1.35 * density + 0.08),
        colours=COLOURS,
    )


def squared_bias(run: Simulation[Settings]) -> Measured:
    bias = mean(run.error("kernel", "density"))
    return Measured(bias.value**2, 2 * abs(bias.value) * bias.mcse + bias.mcse**2)


def trade_off(scene: Scene[Settings, Sample]) -> Chart:
    parts: dict[str, Curve[Settings]] = {
        "squared_bias": Curve(squared_bias, lambda s: s.bias() ** 2),
        "variance": Curve(lambda run: variance(run["kernel", "density"]), Settings.variance),
        "mse": Curve(lambda run: mean(run.error("kernel", "density") ** 2), lambda s: s.bias() ** 2 + s.variance()),
    }
    fine = scene.variants("h", FINE.clip(WIDTHS[0], WIDTHS[-1]).tolist())
    top = 1.15 * max(fine[6].variance(), 2 * min(s.bias() ** 2 + s.variance() for s in fine))
    chart = sweep_chart(scene, "trade_off", "h", WIDTHS, parts, y=Axis((-0.02 * top, top)), log=True, colours=COLOURS)
    chart.line(FINE, [s.leading_bias**2 for s in fine], "squared_bias", dash="dot", width=2, legend=False)
    chart.line(FINE, [s.leading_variance for s in fine], "variance", dash="dot", width=2, legend=False)
    if WIDTHS[0] < scene.settings.pointwise_bandwidth < WIDTHS[-1]:
        chart.rule("pointwise", x=scene.settings.pointwise_bandwidth)
    return chart


def overall(scene: Scene[Settings, Sample]) -> Chart:
    s = scene.settings
    errors = np.array([s.law.mise(h, s.n) for h in FINE])
    chart = Chart(scene.text, "overall", WIDTH_AXIS, Axis((0, 5 * errors.min())), COLOURS)
    chart.line(FINE, errors, "mise")
    rule = float(np.median(kernel_density(columns(scene.block.x), [0]).bandwidth.value))
    for series, h in (("optimal", s.best), ("silverman", rule), ("current", s.h)):
        chart.marker([h, s.law.mise(h, s.n)], series)
    return chart


def criterion(scene: Scene[Settings, Sample]) -> Chart:
    s, widths, grid = scene.settings, FINE[::2], np.linspace(-7, 7, 701)
    x = np.broadcast_to(columns(scene.sample.x), (len(widths), s.n, 1))
    estimated = density_cross_validation(x, widths[:, None]) + s.law.overlap()
    actual = np.trapezoid((kernel_density(x, grid, bandwidth=widths[:, None]).value - s.law.pdf(grid)) ** 2, grid)
    chart = Chart(scene.text, "criterion", WIDTH_AXIS, colours=COLOURS)
    for series, heights in (("cv", estimated), ("ise", actual)):
        chart.line(widths, heights, series)
        chart.marker([widths[heights.argmin()], heights.min()], series, legend=False)
    return chart


def choices(scene: Scene[Settings, Sample]) -> Chart:
    s = scene.settings
    x = columns(scene.block.x[: max(CV_BUDGET // s.n, 10)])
    piles = [Pile(rule, kernel_density(x, [0], bandwidth=rule).bandwidth.value[:, 0]) for rule in ("cv", "silverman")]
    chart = histograms(scene.text, "choices", piles, (0, 2.6 * s.best), rows=True, colours=COLOURS)
    chart.rule("optimal", x=s.best)
    chart.facts["each"] = len(x)
    return chart


def t_ratios(scene: Scene[Settings, Sample]) -> Chart:
    run, s = scene.simulation, scene.settings
    piles = [
        Pile(name, run.error(name, "density") / np.sqrt(s.variance(name))) for name in ("optimal", "undersmoothed")
    ]
    chart = histograms(scene.text, "t_ratios", piles, (-5, 4), colours=COLOURS)
    grid = np.linspace(-5, 4, 120)
    chart.line(grid, Bell(0, 1).pdf(grid), "approximate", dash="dot")
    return chart


def by_size(scene: Scene[Settings, Sample]) -> Chart:
    kinds: dict[str, Curve[Settings]] = {
        name: Curve(partial(coverage, estimator=name, parameter="density"), partial(Settings.coverage, estimator=name))
        for name in ("kernel", "optimal", "undersmoothed")
    }
    y = Axis((0, 1.02), percent=True)
    chart = sweep_chart(scene, "coverage", "n", (30, 100, 300, 1000, 3000), kinds, y=y, log=True, colours=COLOURS)
    chart.rule("nominal", y=COVERAGE, legend=False)
    return chart
