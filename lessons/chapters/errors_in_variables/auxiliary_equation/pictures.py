"""The slope, and the split of x's noise between measurement error and the auxiliary equation's disturbance."""

from estimators import mimic
from estimators.core.arrays import Array
from lessons.chapters.errors_in_variables.auxiliary_equation.model import MODEL, ZS
from lessons.chapters.shared import path_pictures
from lessons.chapters.shared.heywood import remark_on_heywood
from lessons.chapters.shared.path_pictures import PathScene, data_of, estimates_by_path
from lessons.charts import Chart
from lessons.charts.paths import Layout, column

LAYOUT = Layout({**column(-0.05, ZS, 0.95, 0.05), "x*": (0.48, 0.5), **column(1, ["y", "x"], 0.9, 0.1)})
RHOS = (-0.8, -0.4, 0, 0.4, 0.8)
SPLITS = ("exact_auxiliary", "ml")


def diagram(scene: PathScene) -> Chart:
    return path_pictures.diagram(scene, LAYOUT, estimates_by_path(mimic(MODEL, data_of(scene))), "ml")


def slopes(scene: PathScene) -> Chart:
    return path_pictures.distribution(scene, "beta", ["ols", "2sls", "gls"], 0.6)


def noises(scene: PathScene) -> Chart:
    return remark_on_heywood(path_pictures.distribution(scene, "noise", SPLITS, 0.8), scene.simulation, SPLITS)


def ridge(scene: PathScene) -> Chart:
    def deviance(delta: Array, epsilon: Array) -> Array:
        return mimic(MODEL, data_of(scene), fixed={"variance:x": delta, "variance:x*": epsilon}).deviance

    return path_pictures.ridge_map(scene, (scene.settings.var_delta, scene.settings.var_epsilon), (0.5, 0.5), deviance)


def slope_bias(scene: PathScene) -> Chart:
    return path_pictures.limit_sweep(scene, "slope_bias", "rho", RHOS, "beta", "ols", "gls")


def noise_bias(scene: PathScene) -> Chart:
    return path_pictures.limit_sweep(scene, "noise_bias", "rho", RHOS, "noise", *SPLITS)
