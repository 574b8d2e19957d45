"""Estimates settling as observations arrive, and the shape of their error under a √n magnifier."""

import numpy as np
from scipy import special

from estimators import columns, ols
from lessons.chapters.regression.ols_consistency.model import ALPHA, BETA, Sample, Settings, draw, magnified
from lessons.charts import Axis, Chart, Pile, histograms, scatter_with_fits
from lessons.charts.chart import around
from lessons.charts.style import BLUE, GREEN, INK, ORANGE
from lessons.montecarlo import Scene, Streams
from lessons.montecarlo.laws import Bell
from lessons.montecarlo.streams import BLOCK

PATHS, LONGEST = 25, 3000
QQ_SIZES = {"small": 10, "medium": 100, "large": 1000}
COLOURS = {"small": ORANGE, "medium": GREEN, "large": BLUE, "envelope": BLUE, "normal": INK}


def sample(scene: Scene[Settings, Sample]) -> Chart:
    x, y = scene.settings.x, scene.sample.y
    return scatter_with_fits(scene.text, x, y, {"ols": ols(y, columns(1, x)).params, "truth": [ALPHA, BETA]})


def paths(scene: Scene[Settings, Sample]) -> Chart:
    long = scene.settings.changed({"n": max(LONGEST, scene.settings.n)})
    rows = (scene.draw + np.arange(PATHS)) % BLOCK
    y, X = draw(Streams(scene.seed, scene.draw // BLOCK), long).y[rows], columns(1, long.x)
    sizes = np.unique(np.geomspace(10, long.n, 70).round().astype(int))
    slopes = np.array([ols(y[:, :n], X[:n]).params[:, 1] for n in sizes]).T

    cauchy = long.errors == "cauchy"
    ticks = {float(n): f"{n:,}" for n in (10, 30, 100, 300, 1000, 3000)}
    window = around(BETA, 6 if cauchy else 1)
    chart = Chart(scene.text, "paths", Axis(log=True, ticks=ticks), Axis(window), COLOURS)
    if not cauchy:
        chart.band(sizes, BETA - 2 / np.sqrt(sizes), BETA + 2 / np.sqrt(sizes), "envelope", 0.15, legend=True)
    gaps = np.full((PATHS - 1, 1), np.nan)
    others = np.tile(np.r_[sizes, np.nan], PATHS - 1), np.hstack([slopes[1:], gaps]).ravel()
    chart.line(*others, "neutral", width=1, opacity=0.7, legend=False)
    chart.line(sizes, slopes[0], "ols")
    chart.rule("truth", y=BETA)
    chart.rule("current", x=scene.settings.n, dash="solid", legend=False)
    return chart


def magnifier(scene: Scene[Settings, Sample]) -> Chart:
    s, draws = scene.settings, magnified(scene.simulation)
    exact = Bell(0, np.sqrt(s.n) * s.cauchy_scale, 1) if s.errors == "cauchy" else None
    pile = Pile("ols", draws, exact, Bell(0, 1), float(draws[scene.draw]))
    return histograms(scene.text, "magnifier", [pile], around(0, 4.5))


def quantiles(scene: Scene[Settings, Sample]) -> Chart:
    normal = np.linspace(-2.4, 2.4, 25)
    chart = Chart(scene.text, "quantiles", colours=COLOURS)
    for series, run in zip(QQ_SIZES, scene.sweep("n", QQ_SIZES.values()), strict=True):
        simulated = np.quantile(magnified(run), special.ndtr(normal))
        chart.line(normal, simulated, series)
    chart.line(normal, normal, "normal", dash="dot", width=2)
    if scene.settings.errors == "cauchy":
        chart.y = Axis(around(0, 100))
    return chart
