"""Lines that all fit equally well, the ridge that they lie on, and income smoothed over time."""

import numpy as np

from estimators import Latent, PathModel, mimic
from estimators.core.arrays import Array
from lessons.chapters.errors_in_variables.permanent_income.model import BETA, SLOPE, with_ratio
from lessons.chapters.shared import path_pictures
from lessons.chapters.shared.path_pictures import COLOURS, PathScene
from lessons.charts import Axis, Chart, sampling_distribution, scatter_with_fits
from lessons.charts.chart import padded
from lessons.charts.paths import Layout

LAYOUT = Layout({"x*": (0.1, 0.55), "y": (0.9, 0.9), "x": (0.9, 0.2)})
UNRESTRICTED = PathModel({"x*": Latent([], ["y", "x"])})
SHOWN = 60


def _slope(scene: PathScene, estimator: str) -> float:
    return float(scene.simulation[estimator, "beta"][scene.draw])


def diagram(scene: PathScene) -> Chart:
    ratio = scene.settings.assumed
    _, beta, noise = with_ratio(scene.alone, ratio).params[0]
    return path_pictures.diagram(scene, LAYOUT, {SLOPE: beta, ("x", "x"): noise, ("y", "y"): ratio * noise}, "assumed")


def lines(scene: PathScene) -> Chart:
    x, y = scene.sample.x, scene.sample.y
    slopes = {name: _slope(scene, name) for name in ("direct", "reverse", "assumed")}
    fits = {name: [y.mean() - slope * x.mean(), slope] for name, slope in slopes.items()}
    return scatter_with_fits(scene.text, x, y, {**fits, "truth": [0, BETA]}, colours=COLOURS)


def ridge(scene: PathScene) -> Chart:
    s, data = scene.settings, {"y": scene.alone.y, "x": scene.alone.x}

    def deviance(beta: Array, noise: Array) -> Array:
        return mimic(UNRESTRICTED, data, fixed={"loading:y": beta, "variance:x": noise}).deviance

    ends = [s.limit(name, "beta") for name in ("direct", "reverse")]
    windows = (0.7 * ends[0], 1.25 * ends[1]), (0, 1.2 * (1 + s.var_delta - BETA / ends[1]))
    chart = path_pictures.ridge_within(scene, (BETA, s.var_delta), windows, deviance)
    for name in ("direct", "reverse"):
        chart.rule(name, x=_slope(scene, name), dash="solid")
    for name, ratio in (("known_ratio", s.ratio), ("assumed", s.assumed)):
        chart.marker(with_ratio(scene.alone, ratio).params[0, 1:], name)
    return chart


def slopes(scene: PathScene) -> Chart:
    window = padded([scene.settings.limit(name, "beta") for name in ("direct", "reverse")], [0.4, 1.3], share=0.15)
    return sampling_distribution(
        scene, "beta", ["direct", "assumed", "known_ratio", "reverse"], window, colours=COLOURS
    )


def smoothing(scene: PathScene) -> Chart:
    permanent, _, x, _, smoothed = (series[:SHOWN] for series in scene.sample)
    time = np.arange(1, len(x) + 1)
    chart = Chart(scene.text, "smoothing", y=Axis(padded(x, permanent)), colours=COLOURS)
    chart.points(time, x, size=6)
    chart.line(time, smoothed, "lag")
    chart.line(time, permanent, "truth", width=2)
    return chart


def lags(scene: PathScene) -> Chart:
    return path_pictures.limit_sweep(scene, "lags", "memory", (0, 0.2, 0.4, 0.6, 0.75, 0.9), "beta", "lag", "iv")
