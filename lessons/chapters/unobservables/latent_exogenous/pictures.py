"""A regressor that works by two routes, and what a zero restriction buys and risks."""

from functools import partial

import numpy as np

from estimators import columns, minimum_distance, ols
from estimators.core.arrays import Array
from lessons.chapters.shared import path_pictures
from lessons.chapters.shared.path_pictures import PathScene, data_of, estimates_by_path
from lessons.chapters.unobservables.latent_exogenous.model import MODELS, XS, YS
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


def least_distance(data: dict[str, Array], beta: Array, gamma: Array) -> Array:
    """The over-identified model's, at given β₁ and γ₁₃. It is an eigenvalue; a search fails without pure causes."""
    rest = ols(np.array([data[name] for name in (*XS[:3], *YS)]), columns(1, data["x4"])).resid
    root = np.asarray(np.linalg.qr(rest.T, mode="r"))
    whitening = np.sqrt(rest.shape[1]) * np.linalg.inv(root[3:, 3:])
    explained = (root[:3, 3:] - gamma[..., None, None] * np.outer(root[:3, 2], [1, 0, 0])) @ whitening
    # With β₂ free, the loadings lie in the plane of (β₁, 0, 1) and (0, 1, 0).
    plane = beta[..., None, None] * np.outer([1, 0, 0], [1, 0]) + [[0, 0], [0, 1], [1, 0]]
    within = explained @ np.linalg.qr(whitening.T @ plane).Q
    return np.asarray((explained**2).sum(axis=(-2, -1)) - np.linalg.svdvals(within)[..., 0] ** 2)


def ridge(scene: PathScene) -> Chart:
    distance = partial(least_distance, scene.settings.world.named(scene.sample))
    return path_pictures.ridge_map(scene, (0.8, 0.5), (0.9, 0.9), distance)


def precision(scene: PathScene) -> Chart:
    return path_pictures.spread_sweep(
        scene, "precision", "own", (0.2, 0.35, 0.5, 0.9, 1.5), "beta", "just", "over", leak=0
    )


def bias(scene: PathScene) -> Chart:
    return path_pictures.limit_sweep(scene, "bias", "leak", LEAKS, "beta", "just", "over")


def power(scene: PathScene) -> Chart:
    return path_pictures.power_sweep(scene, "leak", LEAKS, {"restrictions": None})
