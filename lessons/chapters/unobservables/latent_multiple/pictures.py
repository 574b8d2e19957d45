"""Two rays, and the ridge that appears when the two blocks of causes move together."""

import numpy as np

from estimators import minimum_distance
from estimators.core.arrays import Array
from lessons.chapters.shared import path_pictures
from lessons.chapters.shared.path_pictures import PathScene, data_of, estimates_by_path
from lessons.chapters.unobservables.latent_multiple.model import MODELS, XS, YS, fits
from lessons.chapters.unobservables.rays import ray_chart
from lessons.charts import Chart
from lessons.charts.paths import Layout, column

LAYOUT = Layout({**column(-0.03, XS), **column(0.37, ["x1*", "x2*"], 0.83, 0.17), **column(1.03, YS)})
RHOS = (0, 0.3, 0.6, 0.75, 0.9)


def diagram(scene: PathScene) -> Chart:
    return path_pictures.diagram(scene, LAYOUT, estimates_by_path(fits(data_of(scene))["joint"]), "joint")


def rays(scene: PathScene) -> Chart:
    fitted, truth = fits(data_of(scene)), scene.settings.world.paths
    joint = {("x1*", "y1"): 1.0} | estimates_by_path(fitted["joint"])
    both = {
        series: np.array([[paths[latent, y] for y in YS[:2]] for latent in ("x1*", "x2*")])
        for series, paths in (("joint", joint), ("truth", truth))
    }
    return ray_chart(scene, XS, YS[:2], {"alone": np.array([1, scene.simulation["alone", "beta"][scene.draw]]), **both})


def loadings(scene: PathScene) -> Chart:
    return path_pictures.distribution(scene, "beta", list(MODELS), 0.6)


def bias(scene: PathScene) -> Chart:
    return path_pictures.limit_sweep(scene, "bias", "rho", RHOS, "beta", "alone", "joint")


def ridge(scene: PathScene) -> Chart:
    def distance(first: Array, second: Array) -> Array:
        fixed = {"loading:x1*:y2": first, "loading:x2*:y2": second}
        return minimum_distance(MODELS["joint"], data_of(scene), fixed=fixed).distance

    return path_pictures.ridge_map(scene, (0.6, scene.settings.contrast), (0.8, 0.8), distance)


def precision(scene: PathScene) -> Chart:
    return path_pictures.spread_sweep(scene, "precision", "rho", RHOS, "beta", "partialled", "joint")
