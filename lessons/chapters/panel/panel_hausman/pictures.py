"""Two slopes in one sample, two estimates in many, and the statistic that jumps to minus infinity."""

from functools import partial

import numpy as np

from estimators import mundlak_regression
from lessons.chapters.panel import unit_pictures
from lessons.chapters.panel.effects_model import BETA, Sample
from lessons.chapters.panel.panel_hausman.model import TESTS, Settings, random_fit
from lessons.chapters.shared.normal_theory import chi2_critical
from lessons.charts import Axis, Chart, Curve, chi_square_tails, draw_fit, sweep_chart
from lessons.charts.chart import MOST_POINTS, padded
from lessons.charts.style import BLUE, GREEN, GREY, ORANGE, PURPLE, VERMILLION
from lessons.montecarlo import Scene, Simulation
from lessons.montecarlo.measures import TEST_LEVEL, Measured, rejects, share_below

COLOURS = {"hausman": ORANGE, "hausman_within": PURPLE, "mundlak": GREEN, "chi2": BLUE}
COLOURS |= {"rejected": VERMILLION, "passed": GREY, "negative": PURPLE, **unit_pictures.COLOURS}


def two_slopes(scene: Scene[Settings, Sample]) -> Chart:
    x, y, _ = scene.sample
    constant, inside, extra = mundlak_regression(random_fit(scene.sample, scene.settings)).params
    chart = Chart(scene.text, "two_slopes", Axis(padded(x[:40])), Axis(padded(y[:40])), COLOURS)
    chart.points(x.mean(axis=1), y.mean(axis=1), "between", symbol="diamond", size=7, legend=False)
    unit_pictures.draw_units(chart, x[:6], y[:6], inside)
    draw_fit(chart, "between", [constant, inside + extra])
    draw_fit(chart, "fe", [constant, inside])
    return chart


def two_estimates(scene: Scene[Settings, Sample]) -> Chart:
    run, shown = scene.simulation, slice(MOST_POINTS)
    fixed, random, stat = run["fe", "beta"][shown], run["re", "beta"][shown], run.extras["signed"][shown]
    window = padded(np.quantile([fixed, random], [0.002, 0.998], axis=1))
    chart = Chart(scene.text, "two_estimates", Axis(window), Axis(window), COLOURS)
    rejected = stat > chi2_critical(1)
    for series, chosen in (("rejected", rejected), ("passed", ~rejected & (stat >= 0)), ("negative", stat < 0)):
        if chosen.any():
            chart.points(fixed[chosen], random[chosen], series, size=5)
    chart.line(window, window, "neutral", width=1.5, legend=False)
    chart.marker([BETA, BETA], "truth")
    chart.facts["shown"] = len(stat)
    return chart


def under_the_null(scene: Scene[Settings, Sample]) -> Chart:
    return chi_square_tails(scene.text, scene.sweep("rho", [0])[0].extras["signed"], {"chi2": 1}, COLOURS)


def power(scene: Scene[Settings, Sample]) -> Chart:
    curves: dict[str, Curve[Settings]] = {
        name: Curve(partial(rejects, test=name), None if name == "hausman" else partial(Settings.power, test=name))
        for name in TESTS
    }
    values = (0, 0.15, 0.3, 0.45, 0.6, 0.75, 0.9)
    chart = sweep_chart(scene, "power", "rho", values, curves, y=Axis((0, 1.03), percent=True), colours=COLOURS)
    chart.rule("nominal", y=TEST_LEVEL, legend=False)
    return chart


def negative_share(run: Simulation[Settings]) -> Measured:
    return share_below(run.extras["signed"], 0)


def through_infinity(scene: Scene[Settings, Sample]) -> Chart:
    extras = scene.simulation.extras
    ratio, stat = extras["variance_ratio"][:MOST_POINTS], extras["signed"][:MOST_POINTS]
    ticks = {float(np.arcsinh(h)): f"{h:,}".replace("-", "−") for h in (-1000, -100, -10, 0, 10, 100, 1000)}
    chart = Chart(scene.text, "pole", Axis(padded(ratio, [1.02])), Axis((-9, 9), ticks=ticks), COLOURS)
    for series, chosen in (("hausman", stat >= 0), ("negative", stat < 0)):
        chart.points(ratio[chosen], np.arcsinh(stat[chosen]), series, size=5)
    chart.rule("neutral", x=1, dash="solid", legend=False)
    return chart


def how_often(scene: Scene[Settings, Sample]) -> Chart:
    curves: dict[str, Curve[Settings]] = {
        "negative": Curve(negative_share),
        "mundlak": Curve(partial(rejects, test="mundlak")),
    }
    sizes = (0, 0.5, 1, 1.5, 2, 2.5, 3)
    return sweep_chart(
        scene, "how_often", "sigma_u", sizes, curves, y=Axis((-0.03, 1.03), percent=True), colours=COLOURS
    )
