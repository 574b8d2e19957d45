"""Loadings Λ and ΛT fit alike for any orthogonal T. A rotation picks one of them, from `(m, M, H)` loadings."""

import itertools

import numpy as np

from estimators.core.arrays import Array

MOST_SWEEPS = 200


def canonical(loadings: Array, uniqueness: Array) -> Array:
    """Λ'Θ⁻¹Λ is diagonal, with its largest entry first.

    Every factor after the first is a contrast, whose sum is near zero. It is signed to favour the earlier variables.
    """
    moments, (M, H) = loadings.mT @ (loadings / uniqueness[..., None]), loadings.shape[1:]
    weights = np.where(np.arange(H) > 0, np.linspace(1, -1, M)[:, None], _declining(M))
    return _signed(loadings @ np.linalg.eigh(np.nan_to_num(moments)).eigenvectors[..., ::-1], weights)


def varimax(loadings: Array) -> Array:
    """The squared loadings vary as much as they can, with each variable's row scaled to unit length.

    Factors are ordered by where in the list their variables stand, because near-equal sizes would swap them.
    """
    lengths = np.maximum(np.linalg.norm(loadings, axis=-1, keepdims=True), 1e-300)
    rows = loadings / lengths
    for _ in range(MOST_SWEEPS):
        turned = 0.0
        for first, second in itertools.combinations(range(rows.shape[-1]), 2):
            # As complex numbers, the best turn of a pair of factors has a closed form.
            points = rows[..., first] + 1j * rows[..., second]
            angle = np.angle((points**4).mean(axis=-1) - (points**2).mean(axis=-1) ** 2) / 4
            points = points * np.exp(-1j * angle)[:, None]
            rows[..., first], rows[..., second] = points.real, points.imag
            turned = max(turned, float(np.nan_to_num(np.abs(angle)).max()))
        if turned < 1e-12 or rows.shape[-1] == 2:
            break
    rotated = rows * lengths
    place = np.arange(rows.shape[1]) @ rotated**2 / (rotated**2).sum(axis=1)
    return _signed(np.take_along_axis(rotated, np.argsort(place)[:, None], axis=-1), _declining(rows.shape[1]))


def _declining(count: int) -> Array:
    """Earlier variables count more, so that a factor with loadings of both signs has a sign too."""
    return np.arange(count, 0.0, -1)[:, None]


def _signed(loadings: Array, weights: Array) -> Array:
    """Each factor's loadings get a positive weighted sum."""
    return loadings * np.where((weights * loadings).sum(axis=1, keepdims=True) < 0, -1, 1)
