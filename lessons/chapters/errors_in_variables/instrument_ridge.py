"""The 2SLS objective of one equation, over two of its coefficients."""

from collections.abc import Sequence

import numpy as np

from estimators import columns
from estimators.core.arrays import Array
from lessons.chapters.shared.path_pictures import PathScene, ridge_map
from lessons.charts import Chart


def instrument_ridge(
    scene: PathScene, key: str, outcome: str, regressors: Sequence[str], instruments: Sequence[str]
) -> Chart:
    """The first two regressors are the axes. The objective is scaled by the variance of the true error."""
    world = scene.settings.world
    data = world.named(scene.sample)
    truth = np.array([world.paths[world.behind((name, outcome))] for name in regressors])
    y, X = data[outcome], columns(*(data[name] for name in regressors))
    basis = np.linalg.qr(columns(*(data[name] for name in instruments))).Q
    target, moved = basis.T @ y, basis.T @ X
    leaves = np.eye(len(target)) - moved[:, 2:] @ np.linalg.pinv(moved[:, 2:])

    def objective(across: Array, up: Array) -> Array:
        gaps = (target - np.stack([across, up], axis=-1) @ moved[:, :2].T) @ leaves
        return np.vecdot(gaps, gaps) / np.var(y - X @ truth)

    return ridge_map(scene, (truth[0], truth[1]), (1, 1), objective, key)
