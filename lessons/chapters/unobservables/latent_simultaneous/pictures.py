"""The system, what fails when an exclusion is lost, and each equation's ridge."""

import itertools
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from estimators import columns, minimum_distance, ols
from estimators.core.arrays import Array
from lessons.chapters.shared import path_pictures
from lessons.chapters.shared.path_pictures import PathScene, data_of, estimates_by_path
from lessons.chapters.unobservables.latent_simultaneous.model import MODELS, XS, YS
from lessons.charts import Chart
from lessons.charts.paths import Layout

# The weights on a row's two entries, and the value of their sum.
Equation = tuple[ArrayLike, ArrayLike, ArrayLike]
Equations = Callable[[Array, Array], list[Equation]]

MODEL = MODELS["gls"]
ANGLES = 21
SYMBOLS = {
    **{("y2", "y1"): "b₁₂", ("y1", "y2"): "b₂₁", ("x*", "y1"): "β₁"},
    **{("x3", "y1"): "γ₁₃", ("x4", "y1"): "γ₁₄", ("x5", "y2"): "γ₂₅"},
    **{("x1", "x*"): "α₁", ("x2", "x*"): "α₂", ("x3", "x*"): "α₃"},
}
LAYOUT = Layout(
    {"x3": (-0.03, 1), "x2": (-0.03, 0.4), "x1": (-0.03, 0), "x*": (0.31, 0.4), "y1": (0.68, 1), "y2": (0.68, 0)}
    | {"x4": (1.04, 0.85), "x5": (1.04, 0.15)}
)


def diagram(scene: PathScene) -> Chart:
    chart = path_pictures.diagram(scene, LAYOUT, estimates_by_path(minimum_distance(MODEL, data_of(scene))), "gls")
    limits, text = scene.settings.limits("gls"), scene.text
    lost = [symbol for path, symbol in SYMBOLS.items() if np.isnan(limits[path].value)]
    chart.remarks.append(text("unidentified", symbols=text.listed(lost)) if lost else text("identified"))
    return chart


def feedback(scene: PathScene) -> Chart:
    return path_pictures.distribution(scene, "feedback", ["ols", "gls"], 0.8)


def _least_distance(data: dict[str, Array], causes: Sequence[int], equations: Equations) -> Array:
    """The distance from linear equations in the rows of Π, at the best value of the one angle that they leave open.

    Unlike a search of all the parameters, this cannot fail where the other equation is not identified.
    """
    X = columns(1, *(data[x] for x in XS))
    free = ols(np.array([data[y] for y in YS]), X)
    rows, among = free.params[:, causes].T, np.linalg.inv(X.T @ X)[np.ix_(causes, causes)]
    residual = free.resid @ free.resid.T / len(X)
    best, reach = np.zeros((1, 1, 1)), np.pi / 2
    for _ in range(3):
        angles = best + np.linspace(-reach, reach, ANGLES)[:, None, None]
        sides = np.broadcast_arrays(*itertools.chain(*equations(np.cos(angles), np.sin(angles))))
        weights, targets = np.split(np.stack(sides, axis=-1).reshape(*sides[0].shape, -1, 3), [2], axis=-1)
        gaps = np.vecdot(weights, rows)[..., None] - targets
        distances = (gaps.mT @ np.linalg.solve(among * (weights @ residual @ weights.mT), gaps))[..., 0, 0]
        best = np.take_along_axis(np.broadcast_to(angles, distances.shape), distances.argmin(axis=0)[None], axis=0)
        reach *= 2 / (ANGLES - 1)
    return np.asarray(distances.min(axis=0))


def first_distance(data: dict[str, Array], b12: Array, beta: Array) -> Array:
    """The angle's tangent is b₂₁."""

    def equations(cos: Array, sin: Array) -> list[Equation]:
        return [*2 * [(cos + beta * sin, -(b12 + beta) * cos, 0)], (-sin, cos, 0), (1, -b12, 0)]

    return _least_distance(data, [1, 2, 4, 5], equations)


def second_distance(data: dict[str, Array], b21: Array, alpha: Array) -> Array:
    """The angle gives the direction that the rows of x₁ and x₂ share."""

    def equations(cos: Array, sin: Array) -> list[Equation]:
        return [*2 * [(cos, sin, 0)], (-b21, 1, alpha), (-b21, 1, 0)]

    return _least_distance(data, [1, 2, 3, 4], equations)


def first_ridge(scene: PathScene) -> Chart:
    world = scene.settings.world
    truth = (world.paths["y2", "y1"], world.paths["x*", "y1"])
    distance = partial(first_distance, world.named(scene.sample))
    return path_pictures.ridge_map(scene, truth, (0.8, 0.8), distance, "first_ridge")


def second_ridge(scene: PathScene) -> Chart:
    world = scene.settings.world
    truth = (world.paths["y1", "y2"], world.paths["x3", "x*"])
    distance = partial(second_distance, world.named(scene.sample))
    return path_pictures.ridge_map(scene, truth, (0.8, 0.8), distance, "second_ridge")


def loadings(scene: PathScene) -> Chart:
    return path_pictures.distribution(scene, "beta", ["ils", "gls"], 0.9)


def precision(scene: PathScene) -> Chart:
    return path_pictures.spread_sweep(scene, "precision", "own", (0.3, 0.5, 0.9, 1.5), "beta", "ils", "gls")
