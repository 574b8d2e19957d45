"""How an error in one equation reaches the other, and what the auxiliary regressors are worth."""

from estimators import three_sls
from lessons.chapters.errors_in_variables.eiv_system.model import EQUATIONS, SYSTEMS, WHOLE
from lessons.chapters.errors_in_variables.instrument_ridge import instrument_ridge
from lessons.chapters.shared import path_pictures
from lessons.chapters.shared.path_pictures import PathScene, data_of, estimates_by_path
from lessons.charts import Chart
from lessons.charts.paths import Layout

LAYOUT = Layout(
    {"z1": (-0.04, 1), "z2": (-0.04, 0.45), "x1*": (0.31, 0.68), "x1": (0.31, 1.03), "x3": (0.2, 0)}
    | {"y1": (0.69, 0.85), "y2": (0.69, 0), "x2": (1.05, 1), "x4": (1.05, 0.15)}
)


def diagram(scene: PathScene) -> Chart:
    estimates, truth = estimates_by_path(three_sls(WHOLE, data_of(scene))), scene.settings.world.paths
    auxiliary = {(x, "x1*"): value for (x, y), value in estimates.items() if y == "x1" and (x, "x1*") in truth}
    structural = {path: value for path, value in estimates.items() if path[1] in EQUATIONS}
    return path_pictures.diagram(scene, LAYOUT, structural | auxiliary, "3sls")


def mismeasured(scene: PathScene) -> Chart:
    return path_pictures.distribution(scene, "gamma", list(SYSTEMS), 0.7)


def clean(scene: PathScene) -> Chart:
    return path_pictures.distribution(scene, "clean", list(SYSTEMS), 0.45)


def contagion(scene: PathScene) -> Chart:
    rhos = (-0.8, -0.4, 0, 0.4, 0.8)
    return path_pictures.limit_sweep(scene, "contagion", "rho", rhos, "clean", "naive", "3sls")


def ridge(scene: PathScene) -> Chart:
    return instrument_ridge(scene, "ridge", "y1", EQUATIONS["y1"], WHOLE.exogenous)


def precision(scene: PathScene) -> Chart:
    strengths = (0, 0.3, 0.6, 1.2)
    return path_pictures.spread_sweep(scene, "precision", "outside", strengths, "clean", "inside", "2sls", "3sls")
