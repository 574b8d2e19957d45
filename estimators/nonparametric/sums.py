"""Kernel-weighted sums,  Σⱼ K(aᵢ − xⱼ) vⱼ,  on which every estimator here is built. No n × n matrix is held.

In general the weights are computed a tile at a time. A normal curve is also the overlap of two narrower ones,

    exp(−(a − x)²/2) = √(2/π) ∫ exp(−(a − g)²) exp(−(x − g)²) dg,

and the trapezoid rule gives that integral to a relative 10⁻⁸. So in one or two dimensions the sums can go through a
grid of points g, at a cost of n × grid instead of n².
"""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from estimators.core.arrays import Array
from estimators.nonparametric.kernels import Bump

# Weights held at a time: small enough to stay in the processor's cache.
TILE_SIZE = 2**16
GRID_STEP, GRID_MARGIN = 0.5, 3.0
# A total weight below this share of one observation's at the centre counts as no neighbours at all.
NEGLIGIBLE = 1e-7


def kernel_sums(bump: Bump, data: Array, values: Array, points: Array | None = None, leave_out: bool = False) -> Array:
    """`(m, q, p)` sums of `(m, q, n)` values. `data` `(m, d, n)` and `points` `(m, d, p)` are in bandwidths.

    Without `points` the sums are at the data, and `leave_out` then omits each observation from its own.
    """
    at = data if points is None else points
    if bump.sd is not None and data.shape[1] <= 2:
        low, high = np.minimum(data.min(axis=-1), at.min(axis=-1)), np.maximum(data.max(axis=-1), at.max(axis=-1))
        sizes = ((high - low) / bump.sd + 2 * GRID_MARGIN) / GRID_STEP + 2
        n, p = data.shape[-1], at.shape[-1]
        # A multiplication inside a matrix product costs about a fortieth of an exponential.
        cost = sizes.sum(axis=-1) + sizes[:, 1:].sum(axis=-1) * values.shape[1] * (1 + sizes[:, 0] / 40) / 2
        gridded = cost * (n + p) < 1.5 * n * p * data.shape[1]
        if gridded.any():
            sums = np.empty((*values.shape[:2], p))
            source, target = ((array[gridded] - low[gridded, :, None]) / bump.sd for array in (data, at))
            through = _through_grid(source, values[gridded], None if points is None else target, leave_out)
            sums[gridded] = bump.peak ** data.shape[1] * through
            sums[~gridded] = _in_tiles(bump, data[~gridded], values[~gridded], at[~gridded], leave_out)
            return sums
    return _in_tiles(bump, data, values, at, leave_out)


def _in_tiles(bump: Bump, data: Array, values: Array, points: Array, leave_out: bool) -> Array:
    (count, dimensions, n), p = data.shape, points.shape[-1]
    sums = np.empty((count, values.shape[1], p))

    def tile(sources: Array, weighted: Array, targets: Array) -> Array:
        weights = bump(sources[..., 0, :, None] - targets[..., 0, None, :])
        for j in range(1, dimensions):
            weights *= bump(sources[..., j, :, None] - targets[..., j, None, :])
        return weighted @ weights

    if n * p <= 4 * TILE_SIZE or p < 16:
        for rows in _pieces(count, n * p):
            sums[rows] = tile(data[rows], values[rows], points[rows])
    else:
        # In sorted order, a run of points needs only the stretch of the data that is within its reach.
        for row in range(count):
            order, point_order = np.argsort(data[row, 0]), np.argsort(points[row, 0])
            sources, weighted = data[row][:, order], values[row][:, order]
            for run in _pieces(p, min(n, TILE_SIZE // 16)):
                targets = points[row][:, point_order[run]]
                reach = 1.000001 * bump.reach
                near = slice(*np.searchsorted(sources[0], [targets[0, 0] - reach, targets[0, -1] + reach]))
                sums[row][:, point_order[run]] = tile(sources[:, near], weighted[:, near], targets)
    return sums - bump.peak**dimensions * values if leave_out else sums


def _through_grid(data: Array, values: Array, points: Array | None, leave_out: bool) -> Array:
    """For the curve exp(−u²/2). The coordinates start from zero."""
    (count, dimensions, n), at, q = data.shape, data if points is None else points, values.shape[1]
    spans = np.maximum(data.max(axis=-1), at.max(axis=-1))
    sizes = np.ceil((spans + 2 * GRID_MARGIN) / GRID_STEP).astype(int) + 1
    width = int(np.median(sizes.sum(axis=-1) + q * sizes[:, 1:].sum(axis=-1)))
    sums, most = np.empty((count, q, at.shape[-1])), max(n, at.shape[-1])
    for rows in _pieces(count, most * width):
        grids = [GRID_STEP * np.arange(size)[:, None] - GRID_MARGIN for size in sizes[rows].max(axis=0)]
        on_grid: Array | float = 0.0
        for run in _pieces(n, width // 8):
            features = _features(data[rows, :, run], grids)
            spread = values[rows, :, run]
            if dimensions == 2:
                spread = (spread[:, :, None] * features[1][:, None]).reshape(len(spread), -1, spread.shape[-1])
            on_grid = on_grid + spread @ features[0].mT
        for run in _pieces(at.shape[-1], width // 8):
            if points is not None or run.start or run.stop < n:
                features = _features(at[rows, :, run], grids)
            found = on_grid @ features[0]
            if dimensions == 2:
                found = np.einsum("mqgp,mgp->mqp", found.reshape(len(found), q, -1, found.shape[-1]), features[1])
            if leave_out:
                # The weight that the grid gave, not the exact one: its error would swamp a far neighbour.
                own = math.prod(np.einsum("mgp,mgp->mp", feature, feature) for feature in features)
                found -= np.asarray(own)[:, None] * values[rows, :, run]
            sums[rows, :, run] = found
    return (GRID_STEP * np.sqrt(2 / np.pi)) ** dimensions * sums


def _features(coordinates: Array, grids: Sequence[Array]) -> list[Array]:
    features = []
    for j, grid in enumerate(grids):
        exponent = coordinates[:, j, None] - grid
        np.square(exponent, out=exponent)
        np.minimum(exponent, 100, out=exponent)
        features.append(np.exp(np.negative(exponent, out=exponent), out=exponent))
    return features


def _pieces(count: int, cost_of_each: int) -> Iterator[slice]:
    step = max(1, TILE_SIZE // max(cost_of_each, 1))
    return (slice(start, start + step) for start in range(0, count, step))
