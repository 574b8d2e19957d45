"""The long-run Phillips curve that each estimator implies."""

import numpy as np

from estimators import mimic, minimum_distance
from lessons.chapters.errors_in_variables.expected_inflation.model import ESTIMATORS, HIDDEN, MODEL, SLOPE, fits
from lessons.chapters.shared import path_pictures
from lessons.chapters.shared.heywood import remark_on_heywood
from lessons.chapters.shared.path_pictures import COLOURS, PathScene, data_of, estimates_by_path
from lessons.charts import Axis, Chart
from lessons.charts.chart import around
from lessons.charts.growth import fan, rejection_growth
from lessons.charts.paths import Layout, column

LAYOUT = Layout(
    {**column(-0.02, ["past", "money"], 0.95, 0.05), HIDDEN: (0.26, 0.5), "wage": (0.6, 0.97), "interest": (0.6, 0.03)}
    | {"survey": (0.8, 0.5), "U": (1.02, 0.97), "V": (1.02, 0.03)},
    size=54,
)
SIZES = (100, 200, 400, 800, 1600)


def diagram(scene: PathScene) -> Chart:
    fit = mimic(MODEL, data_of(scene))
    shown = {path: value for path, value in estimates_by_path(fit).items() if path[0] != path[1] or value < 0}
    return path_pictures.diagram(scene, LAYOUT, shown, "ml")


def long_run(scene: PathScene) -> Chart:
    """Where expectations are right and prices follow wages: (1 − β) × inflation = γ × unemployment."""
    chart = Chart(scene.text, "long_run", Axis((-3, 3)), Axis((-4, 4)), COLOURS)
    for name, fit in fits(data_of(scene))[0].items():
        beta = scene.simulation[name, "beta"][scene.draw]
        chart.level_line(np.array([-estimates_by_path(fit)["U", "wage"], 1 - beta]), 0, name)
    chart.level_line([-SLOPE, 1 - scene.settings.beta], 0, "truth")
    return chart


def pass_through(scene: PathScene) -> Chart:
    return remark_on_heywood(path_pictures.distribution(scene, "beta", ESTIMATORS, 0.6), scene.simulation, ["ml"])


def power(scene: PathScene) -> Chart:
    return path_pictures.power_sweep(scene, "beta", (0.5, 0.7, 0.8, 0.9, 1), dict.fromkeys(ESTIMATORS))


def profiles(scene: PathScene) -> Chart:
    data = data_of(scene)
    objectives = {
        "causes_only": lambda grid: minimum_distance(MODEL, data, fixed={"loading:wage": grid}).distance,
        "ml": lambda grid: mimic(MODEL, data, fixed={"loading:wage": grid}).deviance,
    }
    return path_pictures.profiles(scene, "beta", around(scene.settings.beta, 0.7), objectives)


def precision(scene: PathScene) -> Chart:
    return path_pictures.spread_sweep(scene, "precision", "signal", (0.3, 0.5, 0.9, 1.5), "beta", "3sls", "ml")


def convergence(scene: PathScene) -> Chart:
    return fan(scene, [(name, "beta") for name in ESTIMATORS], COLOURS, SIZES)


def rejections(scene: PathScene) -> Chart:
    return rejection_growth(*ESTIMATORS, colours=COLOURS, sizes=SIZES)(scene)
