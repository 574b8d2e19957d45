"""A cloud with its bottom, or its left side, cut away; and the inverse Mills ratio."""

import numpy as np

from estimators import inverse_mills
from estimators.limited.normal_tails import normal_density
from lessons.chapters.ldv.truncation.model import Sample, Settings, between_quantiles, fits
from lessons.charts import Axis, Chart, draw_fit, median_curves, sampling_distribution, sweep_chart
from lessons.charts.chart import around
from lessons.charts.style import BLUE, GREEN, GREY, SKY
from lessons.montecarlo import Scene, Streams
from lessons.montecarlo.runner import pick
from lessons.montecarlo.streams import BLOCK

COLOURS = {"ols_on_x": GREEN, "kept_mean": BLUE, "kept": SKY, "lost": GREY, "hazard": BLUE}
ESTIMATORS = ("ols", "ml", "ols_on_x")
GRID = np.linspace(-3.3, 3.3, 100)


def _cloud(scene: Scene[Settings, Sample], key: str, on_x: bool) -> Chart:
    s = scene.settings
    count = min(round(s.n * s.lost / (1 - s.lost)), 400)
    # Those who are never seen come from the next block's draws, so that they do not mirror the sample.
    lost = pick(
        between_quantiles(Streams(scene.seed, scene.draw // BLOCK + 1), s, count, 0, s.lost), scene.draw % BLOCK
    )
    chart = Chart(scene.text, key, Axis((GRID[0], GRID[-1])), Axis(around(0, 3.3 * s.sd_y)), COLOURS)
    pair = slice(2, 4) if on_x else slice(2)
    chart.points(lost[pair][0], lost[pair][1], "lost", symbol="circle-open", size=5, opacity=0.4)
    chart.points(scene.sample[pair][0], scene.sample[pair][1])
    results = fits(scene.alone, s)
    for name in ("ols_on_x",) if on_x else ("ols", "ml"):
        draw_fit(chart, name, results[name].params[0, :2])
    draw_fit(chart, "truth", [0, s.beta])
    return chart


def cut_from_below(scene: Scene[Settings, Sample]) -> Chart:
    s, chart = scene.settings, _cloud(scene, "below", on_x=False)
    chart.line(
        GRID, s.beta * GRID + s.sigma * inverse_mills((s.beta * GRID - s.cut) / s.sigma), "kept_mean", dash="dot"
    )
    chart.rule("neutral", y=s.cut, dash="solid", legend=False)
    return chart


def cut_from_the_side(scene: Scene[Settings, Sample]) -> Chart:
    chart = _cloud(scene, "side", on_x=True)
    chart.rule("neutral", x=scene.settings.standard_cut, dash="solid", legend=False)
    return chart


def slopes(scene: Scene[Settings, Sample]) -> Chart:
    beta = scene.settings.beta
    return sampling_distribution(scene, "beta", ESTIMATORS, (min(0.2 * beta, beta - 0.6), beta + 0.7), colours=COLOURS)


def cut_bell(scene: Scene[Settings, Sample]) -> Chart:
    s = scene.settings
    chart = Chart(scene.text, "bell", Axis((GRID[0], GRID[-1])), colours=COLOURS)
    left, right = np.linspace(GRID[0], s.standard_cut, 60), np.linspace(s.standard_cut, GRID[-1], 60)
    chart.band(left, 0, normal_density(left), "lost", 0.25, legend=True)
    chart.band(right, 0, normal_density(right) / (1 - s.lost), "kept", 0.45, legend=True)
    chart.line(GRID, normal_density(GRID), "neutral", width=2, legend=False)
    chart.rule("kept_mean", x=s.hazard, dash="solid")
    return chart


def mills_ratio(scene: Scene[Settings, Sample]) -> Chart:
    s = scene.settings
    chart = Chart(scene.text, "mills", Axis((GRID[0], GRID[-1])), Axis((-0.1, 3.6)), COLOURS)
    chart.line(GRID, inverse_mills(-GRID), "hazard")
    chart.line([0, GRID[-1]], [0, GRID[-1]], "neutral", dash="dot", width=2, legend=False)
    chart.marker([s.standard_cut, s.hazard], "current")
    return chart


def by_share(scene: Scene[Settings, Sample]) -> Chart:
    curves = median_curves("beta", Settings.limit, *ESTIMATORS)
    return sweep_chart(scene, "share", "lost", (0.05, 0.2, 0.35, 0.5, 0.65, 0.8), curves, colours=COLOURS)
