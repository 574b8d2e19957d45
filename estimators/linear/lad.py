"""Least absolute deviations:  b minimises Σ|yᵢ − xᵢ'b|.

A minimum passes through k observations. The search holds k of them, lets go of the one whose release
lowers the sum fastest, and moves until another is met, until no release helps.
With errors independent of X and density f at their median, Var(b) ≈ (X'X)⁻¹ / (2f)².
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import special

from estimators.core.arrays import Array, Mask, times
from estimators.core.errors import EstimationError
from estimators.core.linear_fit import RegressionFit
from estimators.linear.ols import ols

Indices = NDArray[np.intp]
STEPS_PER_COEFFICIENT = 100


def lad(y: ArrayLike, X: ArrayLike, *, names: Sequence[str] | None = None) -> RegressionFit:
    """The exact median regression of `y` `(..., n)` on `X` `(..., n, k)`."""
    start = ols(y, X, names=names)
    n, k = start.X.shape[-2:]
    # The problem is solved for the OLS residuals on an orthonormal basis, where scale cannot hurt.
    basis, resid = start.basis[start.ok], start.resid[start.ok]
    held, converged = _descend(resid, basis)
    if start.ok.ndim == 0 and not converged.all():
        raise EstimationError("not_converged", what="LAD", steps=STEPS_PER_COEFFICIENT * k)

    rows = np.arange(len(held))[:, None]
    move = np.full(start.params.shape, np.nan)
    solved = times(np.linalg.inv(basis[rows, held]), resid[rows, held])
    move[start.ok] = np.where(converged[:, None], solved, np.nan)
    params = start.params + times(start.r_inverse, move)
    sparsity = _sparsity(start.y - times(start.X, params), k)
    return RegressionFit(
        method="LAD",
        names=start.names,
        params=params,
        cov=np.asarray(sparsity / 2)[..., None, None] ** 2 * start.bread,
        cov_type="classical",
        nobs=n,
        df=n - k,
        ok=np.asarray(np.isfinite(params).all(axis=-1)),
        y=start.y,
        X=start.X,
    )


def _descend(y: Array, X: Array) -> tuple[Indices, Mask]:
    """The k observations that each sample's solution passes through."""
    count, n, k = X.shape
    # Tied outcomes can make the search circle; a fixed, negligible nudge breaks the ties.
    size = np.abs(y).mean(axis=-1, keepdims=True)
    y = y + 1e-9 * np.where(size > 0, size, 1.0) * np.random.default_rng(0).random(n)
    held = _starting_points(y, X)
    active = np.arange(count)
    for _ in range(STEPS_PER_COEFFICIENT * k):
        rows, points = np.arange(len(active))[:, None], held[active]
        inverse = np.linalg.inv(X[rows, points])
        resid = y - times(X, times(inverse, y[rows, points]))
        resid[rows, points] = 0
        pull = np.abs(times(inverse.mT, times(X.mT, np.sign(resid))))
        moving = pull.max(axis=-1) > 1 + 1e-9
        active, y, X, resid = active[moving], y[moving], X[moving], resid[moving]
        if not len(active):
            break
        released = pull[moving].argmax(axis=-1)
        edge = times(X, inverse[moving][np.arange(len(active)), :, released])
        held[active, released] = _weighted_median(resid, edge)
    return held, ~np.isin(np.arange(count), active)


def _starting_points(y: Array, X: Array) -> Indices:
    """k linearly independent rows, favouring those near the OLS line."""
    count, _, k = X.shape
    closeness = 1 / (np.abs(y) + 0.1 * np.abs(y).mean(axis=-1, keepdims=True))
    held = np.empty((count, k), dtype=np.intp)
    for j in range(k):
        held[:, j] = (np.einsum("sij,sij->si", X, X) * closeness).argmax(axis=-1)
        row = X[np.arange(count), held[:, j]]
        X = X - times(X, row / np.vecdot(row, row)[:, None])[..., None] * row[:, None, :]
    return held


def _weighted_median(resid: Array, edge: Array) -> Indices:
    """The observation at which Σ|resid − t·edge| is least in t."""
    order = np.argsort(np.divide(resid, edge, out=np.zeros_like(resid), where=edge != 0), axis=-1)
    weight = np.take_along_axis(np.abs(edge), order, axis=-1).cumsum(axis=-1)
    return order[np.arange(len(order)), (weight >= weight[:, -1:] / 2).argmax(axis=-1)]


def _sparsity(resid: Array, k: int) -> Array:
    """1/f at the median, as a difference quotient of residual quantiles with Hall and Sheather's width."""
    n = resid.shape[-1]
    width = min(n ** (-1 / 3) * special.ndtri(0.975) ** (2 / 3) * (1.5 / (2 * np.pi)) ** (1 / 3), 0.5)
    # The k residuals that are zero by construction say nothing about the density.
    free = np.take_along_axis(resid, np.argsort(np.abs(resid), axis=-1)[..., k:], axis=-1)
    lower, upper = np.quantile(free, [0.5 - width, 0.5 + width], axis=-1)
    return (upper - lower) / (2 * width)
