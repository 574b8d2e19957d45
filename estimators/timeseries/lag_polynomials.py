"""Polynomials a(L) = a₀ + a₁L + … + a_d Lᵈ in the lag operator, held as `(..., d + 1)` with a₀ first."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from estimators.core.arrays import Array, Mask, as_floats, require_count
from estimators.core.errors import EstimationError

Roots = NDArray[np.complex128]
MOST_TERMS = 1_000_000


def monic(tail: Array) -> Array:
    """1 + tail₁L + tail₂L² + …"""
    return np.concatenate([np.ones((*tail.shape[:-1], 1)), tail], axis=-1)


def resized(values: Array, length: int) -> Array:
    """The last axis cut, or filled with zeros, to `length`."""
    result = np.zeros((*values.shape[:-1], length))
    result[..., : values.shape[-1]] = values[..., :length]
    return result


def lag_product(a: ArrayLike, b: ArrayLike) -> Array:
    """a(L)b(L)."""
    a, b = _polynomial(a), _polynomial(b)
    return lag_apply(a, resized(b, a.shape[-1] + b.shape[-1] - 1))


def lag_inverse(a: ArrayLike, terms: int) -> Array:
    """The first `terms` coefficients of 1/a(L). They die out only if a(L) is stable."""
    return lag_solve(_invertible(a), resized(np.ones(1), require_count("terms", terms, 1, MOST_TERMS)))


def lag_apply(a: Array, series: Array) -> Array:
    """a(L)xₜ for `(..., n)` series that are zero before they start."""
    result = a[..., :1] * series
    for lag in range(1, min(a.shape[-1], series.shape[-1])):
        result[..., lag:] += a[..., lag, None] * series[..., :-lag]
    return result


def lag_solve(a: Array, series: Array) -> Array:
    """The y with a(L)yₜ = xₜ, for `(..., n)` series that are zero before they start."""
    if a.ndim == 1:
        return _filtered(a, series, axis=-1)
    solved = np.moveaxis(series / a[..., :1], -1, 0)
    in_time = np.ascontiguousarray(solved).reshape(len(solved), -1)
    tails = np.broadcast_to(a[..., 1:] / a[..., :1], (*solved.shape[1:], a.shape[-1] - 1))
    solve_in_time(tails.reshape(in_time.shape[1], -1), in_time)
    return np.moveaxis(in_time.reshape(solved.shape), 0, -1)


def solve_in_time(tails: Array, series: Array) -> None:
    """`lag_solve` in place, for m monic polynomials' `(m, d)` tails and `(n, ..., m)` series."""
    (count, degree), n = tails.shape, len(series)
    if not degree:
        return
    if count < degree * min(n / 10, 40):
        # With few samples, a compiled filter for each beats a loop over time for all.
        for sample, polynomial in enumerate(monic(tails)):
            series[..., sample] = _filtered(polynomial, series[..., sample], axis=0)
        return
    periods, scratch = list(series), np.empty(series.shape[1:])
    weights = [np.ascontiguousarray(np.broadcast_to(tail, scratch.shape)) for tail in tails.T]
    for t, now in enumerate(periods):
        for lag, weight in enumerate(weights[:t], start=1):
            now -= np.multiply(weight, periods[t - lag], out=scratch)


def _filtered(a: Array, series: Array, axis: int) -> Array:
    # Importing scipy.signal takes longer than most fits, so only time series pay for it.
    from scipy.signal import lfilter

    return lfilter([1.0], a, series, axis=axis)


def inverse_roots(a: ArrayLike) -> Roots:
    """1/z for each root of a(z) = 0, as `(..., d)`. a(L) is stable when all lie inside the unit circle."""
    a = _invertible(a)
    tail = a[..., 1:] / a[..., :1]
    if tail.shape[-1] <= 1:
        return (-tail).astype(complex)
    finite = np.isfinite(tail).all(axis=-1, keepdims=True)
    return np.where(finite, np.linalg.eigvals(companion(np.where(finite, -tail, 0))), np.nan).astype(complex)


def lag_roots(a: ArrayLike) -> Roots:
    """The roots of a(z) = 0. A zero last coefficient puts one at infinity."""
    inverse = inverse_roots(a)
    with np.errstate(all="ignore"):
        return np.where(inverse == 0, np.inf, 1 / inverse)


def from_inverse_roots(roots: Roots) -> Array:
    """Π(1 − rⱼL)."""
    product = np.zeros((*roots.shape[:-1], roots.shape[-1] + 1), dtype=complex)
    product[..., 0] = 1
    for j in range(roots.shape[-1]):
        product[..., 1:] -= roots[..., j, None] * product[..., :-1]
    return product.real


def companion(column: Array) -> Array:
    """The matrix with this first column and ones above its diagonal."""
    size = column.shape[-1]
    matrix = np.zeros((*column.shape, size)) + np.eye(size, k=1)
    matrix[..., :1] = column[..., None]
    return matrix


def is_stable(a: Array) -> Mask:
    """Whether every root lies outside the unit circle. No root is computed."""
    return np.asarray((np.abs(to_partials(-a[..., 1:] / a[..., :1])) < 1).all(axis=-1))


def to_partials(ar: Array) -> Array:
    """The partial autocorrelations of 1 − φ₁L − …, by the Durbin–Levinson recursion run backwards."""
    partials = ar.copy()
    with np.errstate(all="ignore"):
        for j in range(ar.shape[-1] - 1, 0, -1):
            last, earlier = partials[..., j, None], partials[..., :j]
            partials[..., :j] = (earlier + last * earlier[..., ::-1]) / (1 - last**2)
    return partials


def from_partials(partials: Array) -> tuple[Array, Array]:
    """φ, and its Jacobian. Any partial autocorrelations between −1 and 1 give a stable polynomial."""
    p = partials.shape[-1]
    ar, slopes = partials.copy(), np.zeros((*partials.shape, p)) + np.eye(p)
    for j in range(1, p):
        last, reversed_ar = partials[..., j, None], ar[..., j - 1 :: -1].copy()
        ar[..., :j] -= last * reversed_ar
        slopes[..., :j, :] -= last[..., None] * slopes[..., j - 1 :: -1, :]
        slopes[..., :j, j] = -reversed_ar
    return ar, slopes


def _polynomial(a: ArrayLike) -> Array:
    coefficients = np.atleast_1d(as_floats(a, "A lag polynomial"))
    if not coefficients.shape[-1]:
        raise EstimationError("shape", name="A lag polynomial", shape=coefficients.shape, expected="(..., d + 1)")
    return coefficients


def _invertible(a: ArrayLike) -> Array:
    coefficients = _polynomial(a)
    if (coefficients[..., 0] == 0).any():
        raise EstimationError("zero_constant")
    return coefficients
