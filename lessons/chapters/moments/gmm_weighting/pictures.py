"""Instruments that disagree, and three ways of settling it."""

import numpy as np

from estimators.core.arrays import times
from lessons.chapters.moments.gmm_weighting.model import BETA, ESTIMATORS, Sample, Settings, fits
from lessons.charts import Axis, Chart, sampling_distribution, spread_curves, sweep_chart
from lessons.charts.chart import around, padded
from lessons.montecarlo import Scene

SUBSCRIPTS = "₁₂₃₄₅"
SPREADS = spread_curves("beta", Settings.sd, *ESTIMATORS)


def _reach(s: Settings) -> float:
    return 9 / float(np.sqrt(s.n))


def objectives(scene: Scene[Settings, Sample]) -> Chart:
    (Z, x, y), results = scene.sample, fits(scene.sample)
    alone = (Z.T @ y) / (Z.T @ x)
    window = padded(alone, around(BETA, _reach(scene.settings) / 2), share=0.12)
    chart, grid = Chart(scene.text, "objectives", Axis(window), Axis((-0.12, 1), ticks={})), np.linspace(*window, 121)
    for name, fit in results.items():
        heights = fit.objective_at(grid[:, None])
        chart.line(grid, heights / heights.max(), name)
        chart.points(fit.params, fit.objective / heights.max(), name, size=12, opacity=1, legend=False)
    chart.points(alone, -0.07, "neutral", size=13, symbol="triangle-up", opacity=1, legend=False)
    for subscript, place in zip(SUBSCRIPTS, alone, strict=False):
        chart.note(f"&nbsp;&nbsp;z{subscript}", place, -0.11, "neutral")
    chart.rule("truth", x=BETA)
    return chart


def estimates(scene: Scene[Settings, Sample]) -> Chart:
    return sampling_distribution(scene, "beta", ESTIMATORS, around(BETA, _reach(scene.settings)))


def shares(scene: Scene[Settings, Sample]) -> Chart:
    s, slopes = scene.settings, times(scene.block.Z.mT, scene.block.x)
    places = np.arange(s.instruments)
    ticks = {float(place): f"z{SUBSCRIPTS[place]}" for place in places}
    chart = Chart(scene.text, "shares", Axis((-0.6, s.instruments - 0.4), ticks=ticks), Axis(percent=True))
    for shift, (name, fit) in zip((-0.27, 0, 0.27), fits(scene.block).items(), strict=True):
        pull = slopes * times(fit.weight, slopes)
        chart.bars(places + shift, np.median(pull / pull.sum(axis=1, keepdims=True), axis=0), name, 0.27)
        chart.points(places + shift, s.shares(name), "theory", size=10, symbol="diamond-open", opacity=1)
    return chart


def by_control(scene: Scene[Settings, Sample], control: str, values: tuple[float, ...]) -> Chart:
    return sweep_chart(scene, control, control, values, SPREADS, y=Axis((0, 0.45 * _reach(scene.settings))))
