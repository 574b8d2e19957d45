"""What the weights change, and three routes to one estimate."""

import numpy as np

from estimators import minimum_distance
from lessons.chapters.shared import path_pictures
from lessons.chapters.shared.path_lesson import estimate_of
from lessons.chapters.shared.path_pictures import COLOURS, PathScene, data_of, estimates_by_path
from lessons.chapters.unobservables.latent_basic.model import MODEL, WEIGHTS, XS, YS, fit
from lessons.charts import Axis, Chart, intervals
from lessons.charts.chart import around, padded
from lessons.charts.paths import Layout, column

LAYOUT = Layout({**column(0, XS, 0.95, 0.05), "x*": (0.5, 0.5), **column(1, YS, 0.95, 0.05)})
NOISES = (0.5, 1, 2, 3, 4)
ROUNDS = 6


def diagram(scene: PathScene) -> Chart:
    fitted = fit(data_of(scene), scene.settings, "gls")
    spreads = {(y, y): float(fitted.omega[0, j, j]) for j, y in enumerate(YS)}
    return path_pictures.diagram(scene, LAYOUT, estimates_by_path(fitted) | spreads, "gls")


def causes(scene: PathScene) -> Chart:
    return path_pictures.distribution(scene, "alpha", WEIGHTS, 0.5)


def cause_spread(scene: PathScene) -> Chart:
    return path_pictures.spread_sweep(scene, "cause_spread", "noise", NOISES, "alpha", "identity", "gls")


def loading_spread(scene: PathScene) -> Chart:
    return path_pictures.spread_sweep(scene, "loading_spread", "noise", NOISES, "beta", "identity", "gls")


def rounds(scene: PathScene) -> Chart:
    data, s = data_of(scene), scene.settings
    steps = [fit(data, s, "identity")]
    for _ in range(ROUNDS):
        steps.append(minimum_distance(MODEL, data, weight=np.linalg.inv(steps[-1].omega)))
    *path, gls, ml = (
        estimate_of(each, s.PARAMETERS["alpha"]).value[0] for each in (*steps, fit(data, s, "gls"), fit(data, s, "ml"))
    )
    chart = Chart(scene.text, "rounds", Axis((-0.3, ROUNDS + 0.4)), Axis(padded(path, [gls], share=0.25)), COLOURS)
    chart.rule("gls", y=gls, dash="solid")
    chart.line(np.arange(ROUNDS + 1), path, "iterated", legend=False)
    chart.points(np.arange(1, ROUNDS + 1), path[1:], "iterated", size=10, opacity=1)
    chart.marker([0, path[0]], "identity")
    chart.points(ROUNDS, ml, "ml", size=20, symbol="circle-open", opacity=1)
    return chart


def profiles(scene: PathScene) -> Chart:
    data = data_of(scene)
    objectives = {
        "gls": lambda grid: minimum_distance(MODEL, data, fixed={"loading:y1": grid}).distance,
        "ml": lambda grid: minimum_distance(MODEL, data, weight="ml", fixed={"loading:y1": grid}).deviance,
    }
    return path_pictures.profiles(scene, "beta", around(0.8, 0.6), objectives)


def right_intervals(scene: PathScene) -> Chart:
    return intervals(scene, "identity", "alpha", ["wrong_formula"])


def wrong_intervals(scene: PathScene) -> Chart:
    return intervals(scene, "wrong_formula", "alpha", ["identity"])
