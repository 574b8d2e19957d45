"""The system, what fails when an exclusion is lost, and each equation's ridge."""

from estimators import minimum_distance, path_identification
from estimators.core.arrays import Array
from lessons.chapters.shared import path_pictures
from lessons.chapters.shared.path_pictures import PathScene, data_of, estimates_by_path
from lessons.chapters.unobservables.latent_simultaneous.model import MODELS
from lessons.charts import Chart
from lessons.charts.paths import Layout
from lessons.text import describe

MODEL = MODELS["gls"]
LAYOUT = Layout(
    {"x3": (-0.03, 1), "x2": (-0.03, 0.4), "x1": (-0.03, 0), "x*": (0.31, 0.4), "y1": (0.68, 1), "y2": (0.68, 0)}
    | {"x4": (1.04, 0.85), "x5": (1.04, 0.15)}
)


def diagram(scene: PathScene) -> Chart:
    chart = path_pictures.diagram(scene, LAYOUT, estimates_by_path(minimum_distance(MODEL, data_of(scene))), "gls")
    failure = path_identification(MODEL, at=scene.settings.world.paths).failure
    chart.remarks.append(describe(failure, scene.language) if failure else scene.text("identified"))
    return chart


def feedback(scene: PathScene) -> Chart:
    return path_pictures.distribution(scene, "feedback", ["ols", "gls"], 0.8)


def _ridge(scene: PathScene, key: str, first: tuple[str, str], second: tuple[str, str]) -> Chart:
    def distance(across: Array, up: Array) -> Array:
        fixed = {MODEL.name(*first): across, MODEL.name(*second): up}
        return minimum_distance(MODEL, data_of(scene), fixed=fixed).distance

    truth = scene.settings.world.paths
    return path_pictures.ridge_map(scene, (truth[first], truth[second]), (0.8, 0.8), distance, key)


def first_ridge(scene: PathScene) -> Chart:
    return _ridge(scene, "first_ridge", ("y2", "y1"), ("x*", "y1"))


def second_ridge(scene: PathScene) -> Chart:
    return _ridge(scene, "second_ridge", ("y1", "y2"), ("x3", "x*"))


def loadings(scene: PathScene) -> Chart:
    return path_pictures.distribution(scene, "beta", ["ils", "gls"], 0.9)


def precision(scene: PathScene) -> Chart:
    return path_pictures.spread_sweep(scene, "precision", "own", (0.3, 0.5, 0.9, 1.5), "beta", "ils", "gls")
