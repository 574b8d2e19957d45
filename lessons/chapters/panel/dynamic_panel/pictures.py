"""Short paths about means that are too close to them, and Nickell's bias by T and by γ."""

import numpy as np

from estimators import columns, ols
from lessons.chapters.panel import unit_pictures
from lessons.chapters.panel.dynamic_panel.model import ESTIMATORS, Sample, Settings
from lessons.chapters.panel.effects_model import long
from lessons.charts import Axis, Chart, median_curves, sampling_distribution, scatter_with_fits, sweep_chart
from lessons.charts.chart import padded
from lessons.charts.style import GREEN, PURPLE
from lessons.montecarlo import Scene

COLOURS = {"anderson_hsiao": GREEN, "arellano_bond": PURPLE, **unit_pictures.COLOURS}
PATHS = 4


def paths(scene: Scene[Settings, Sample]) -> Chart:
    sample, T = scene.sample, scene.settings.t
    chart = Chart(scene.text, "paths", Axis(ticks={}), colours=COLOURS)
    times = np.arange(T + 1) + 1.25 * T * np.arange(PATHS)[:, None]
    for unit, (when, y) in enumerate(zip(times, sample.y, strict=False)):
        chart.line(when, y, f"unit{unit}", width=2, legend=False)
        chart.points(when, y, f"unit{unit}", size=7 if T < 15 else 4, opacity=1, legend=False)
    starts, ends = times[:, 0], times[:, -1]
    for series, level in (("fe", sample.y[:PATHS, 1:].mean(axis=1)), ("truth", sample.mean[:PATHS])):
        chart.segments((starts, level), (ends, level), series, width=2.5)
    return chart


def estimates(scene: Scene[Settings, Sample]) -> Chart:
    s = scene.settings
    window = (min(s.gamma - 0.6, s.limit("fe") - 0.2), s.gamma + 0.6)
    return sampling_distribution(scene, "gamma", ESTIMATORS, window, colours=COLOURS)


def demeaned_error(scene: Scene[Settings, Sample]) -> Chart:
    s, (y, x, mean) = scene.settings, scene.sample
    errors = y[:, 1:] - s.gamma * y[:, :-1] - s.beta * x[:, 1:] - (1 - s.gamma) * mean[:, None]
    lag, error = (long(part - part.mean(axis=1, keepdims=True)) for part in (y[:, :-1], errors))
    lines = {"fe": ols(error, columns(1, lag)).params, "neutral": np.zeros(2)}
    return scatter_with_fits(scene.text, lag, error, lines, "demeaned")


def first_stage(scene: Scene[Settings, Sample]) -> Chart:
    y = scene.sample.y
    level, change = long(y[:, :-2]), long(y[:, 1:-1] - y[:, :-2])
    line = ols(change, columns(1, level))
    chart = scatter_with_fits(scene.text, level, change, {"anderson_hsiao": line.params}, "first_stage", COLOURS)
    chart.facts["r2"] = line.r2
    return chart


def by_periods(scene: Scene[Settings, Sample]) -> Chart:
    s, curves = scene.settings, median_curves("gamma", Settings.limit, "pooled", "fe", "arellano_bond")
    y = Axis(padded([s.changed({"t": 2}).limit("fe"), s.gamma + 0.1, s.limit("pooled")]))
    held = {"n": min(s.n, 500)}
    return sweep_chart(scene, "periods", "t", (2, 3, 5, 10, 20), curves, y=y, log=True, held=held, colours=COLOURS)


def by_persistence(scene: Scene[Settings, Sample]) -> Chart:
    curves = median_curves("gamma", Settings.limit, "fe", "anderson_hsiao", "arellano_bond")
    values = (-0.5, 0, 0.4, 0.7, 0.85, 0.95)
    return sweep_chart(scene, "persistence", "gamma", values, curves, y=Axis((-0.9, 1.2)), colours=COLOURS)
