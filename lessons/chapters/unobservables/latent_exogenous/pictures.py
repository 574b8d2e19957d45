"""A regressor that works by two routes, and what a zero restriction buys and risks."""

from estimators import minimum_distance
from estimators.core.arrays import Array
from lessons.chapters.shared import path_pictures
from lessons.chapters.shared.path_pictures import PathScene, data_of, estimates_by_path
from lessons.chapters.unobservables.latent_exogenous.model import MODELS, YS
from lessons.charts import Chart
from lessons.charts.paths import Layout, column

LAYOUT = Layout(
    {"x3": (0, 1), "x2": (-0.03, 0.36), "x1": (-0.03, 0), "x*": (0.3, 0.3), **column(0.7, YS), "x4": (1.04, 0.5)}
)
LEAKS = (0, 0.1, 0.2, 0.4, 0.6)


def diagram(scene: PathScene) -> Chart:
    estimates = estimates_by_path(minimum_distance(MODELS["over"], data_of(scene)))
    return path_pictures.diagram(scene, LAYOUT, estimates, "over", ignored=[("x3", "y2")])


def loadings(scene: PathScene) -> Chart:
    return path_pictures.distribution(scene, "beta", list(MODELS), 0.5)


def ridge(scene: PathScene) -> Chart:
    def distance(beta: Array, gamma: Array) -> Array:
        return minimum_distance(MODELS["over"], data_of(scene), fixed={"loading:y1": beta, "y1:x3": gamma}).distance

    return path_pictures.ridge_map(scene, (0.8, 0.5), (0.9, 0.9), distance)


def precision(scene: PathScene) -> Chart:
    return path_pictures.spread_sweep(
        scene, "precision", "own", (0.2, 0.35, 0.5, 0.9, 1.5), "beta", "just", "over", leak=0
    )


def bias(scene: PathScene) -> Chart:
    return path_pictures.limit_sweep(scene, "bias", "leak", LEAKS, "beta", "just", "over")


def power(scene: PathScene) -> Chart:
    return path_pictures.power_sweep(scene, "leak", LEAKS, {"restrictions": None})
