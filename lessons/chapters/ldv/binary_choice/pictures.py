"""From utilities to choices, three curves through them, and a likelihood with no peak."""

import numpy as np
from scipy import special

from lessons.chapters.ldv.binary_choice.model import ESTIMATORS, Sample, Settings, fits
from lessons.charts import Axis, Chart, Curve, median_curves, sampling_distribution, sweep_chart
from lessons.charts.chart import around, padded
from lessons.charts.style import ORANGE, PURPLE, SKY
from lessons.montecarlo import Scene, Simulation
from lessons.montecarlo.measures import Measured, share

COLOURS = {"chose_one": PURPLE, "chose_zero": SKY, "overlapping": SKY, "separated": ORANGE}
GRID = np.linspace(-3.2, 3.2, 120)


def choices(scene: Scene[Settings, Sample]) -> Chart:
    line, curves = fits(scene.alone)
    chart = Chart(scene.text, "choices", Axis((GRID[0], GRID[-1])), Axis((-0.25, 1.25)))
    chart.points(scene.sample.x, scene.sample.y, opacity=0.45, size=9)
    chart.line(GRID, np.polyval(line.params[0, ::-1], GRID), "lpm")
    for name, fit in curves.items():
        chart.line(GRID, fit.probabilities(np.c_[np.ones(len(GRID)), GRID])[0], name)
    chart.line(GRID, scene.settings.chance(GRID), "truth")
    if not curves["probit"].ok[0]:
        chart.remarks.append(scene.text("labels.is_separated"))
    return chart


def coefficients(scene: Scene[Settings, Sample]) -> Chart:
    return sampling_distribution(
        scene, "ratio", ["probit", "logit"], (-0.5, max(3.2, 3 * scene.settings.ratio)), key="coefficients"
    )


def effects(scene: Scene[Settings, Sample]) -> Chart:
    return sampling_distribution(scene, "effect", ESTIMATORS, around(scene.settings.true_effect, 0.16), key="effects")


def _by_choice(chart: Chart, sample: Sample, x: np.ndarray, y: np.ndarray) -> None:
    for series, value in (("chose_one", 1), ("chose_zero", 0)):
        chart.points(x[sample.y == value], y[sample.y == value], series)


def utilities(scene: Scene[Settings, Sample]) -> Chart:
    sample = scene.sample
    window = padded(sample.stay, sample.go)
    chart = Chart(scene.text, "utilities", Axis(window), Axis(window), COLOURS)
    _by_choice(chart, sample, sample.stay, sample.go)
    chart.line(window, window, "neutral", width=2, legend=False)
    return chart


def latent(scene: Scene[Settings, Sample]) -> Chart:
    sample, s = scene.sample, scene.settings
    chart = Chart(scene.text, "latent", Axis((GRID[0], GRID[-1])), colours=COLOURS)
    _by_choice(chart, sample, sample.x, sample.go - sample.stay)
    chart.rule("neutral", y=0, dash="solid", legend=False)
    chart.line(GRID, s.alpha + s.beta * GRID, "truth")
    return chart


def by_scale(scene: Scene[Settings, Sample]) -> Chart:
    curves = median_curves("ratio", Settings.slope, "probit", "logit")
    chart = sweep_chart(scene, "scale", "sigma", (0.5, 0.75, 1, 1.5, 2, 3), curves, colours={"true_beta": PURPLE})
    chart.rule("true_beta", y=scene.settings.beta)
    return chart


def separated_share(run: Simulation[Settings]) -> Measured:
    return share(np.isnan(run["probit", "ratio"]), np.zeros(run.reps))


def by_size(scene: Scene[Settings, Sample]) -> Chart:
    curves = {"separated": Curve(separated_share, lambda s: s.separation)}
    return sweep_chart(
        scene, "separation", "n", (10, 15, 20, 30, 50, 100), curves, y=Axis(percent=True), log=True, colours=COLOURS
    )


def endless_climb(scene: Scene[Settings, Sample]) -> Chart:
    """The sample's x, with its own y, and with y set by the sign of x."""
    sample, slopes = scene.sample, np.geomspace(0.1, 1000, 160)
    x = sample.x - np.median(sample.x)
    intercepts = np.linspace(-2, 2, 41)[:, None, None] * np.maximum(slopes, 1)[:, None]
    chart = Chart(
        scene.text,
        "climb",
        Axis(log=True, ticks={10.0**p: f"{10.0**p:g}" for p in range(-1, 4)}),
        Axis((-1.2, 0.05)),
        COLOURS,
    )
    for series, y in (("overlapping", sample.y), ("separated", x > 0)):
        shown = slice(300)
        heights = special.log_expit((2.0 * y[shown] - 1) * (intercepts + slopes[:, None] * x[shown])).mean(axis=-1)
        chart.line(slopes, heights.max(axis=0), series)
    chart.rule("neutral", y=0, legend=False)
    return chart
