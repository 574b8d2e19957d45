"""Least squares through the triangular factor R of [X y] = QR.

R'R = [X y]'[X y], so R holds all that a linear estimator needs, without squaring the condition number.
"""

import math
from collections.abc import Sequence

import numpy as np

from estimators.core.arrays import Array, Mask, flag, join
from estimators.core.errors import EstimationError

# A column is dependent when less than this share of its length is left after the columns before it.
# Judging each column against its own length makes the verdict independent of units.
RANK_TOLERANCE = 1e-10
# The smallest eigenvalue that a correlation matrix may have and still be inverted.
EIGENVALUE_TOLERANCE = 1e-13
# Numbers factored at a time: pieces that stay in the processor's cache are about twice as fast.
CHUNK_SIZE = 2**16


def triangular_factor(*blocks: Array) -> Array:
    """The square upper-triangular R of the `(..., n, k_i)` blocks set side by side."""
    shared = next((i for i, block in enumerate(blocks) if block.ndim > 2), 0)
    if sum(block.shape[-1] for block in blocks[:shared]) > 1:
        return _factor_after_shared(join(*blocks[:shared]), join(*blocks[shared:]))
    stack = np.broadcast_shapes(*(block.shape[:-2] for block in blocks))
    count, n, width = math.prod(stack), blocks[0].shape[-2], sum(block.shape[-1] for block in blocks)
    flat = [np.broadcast_to(b, (*stack, *b.shape[-2:])).reshape(count, *b.shape[-2:]) for b in blocks]
    factor = np.zeros((count, width, width))
    step = max(1, CHUNK_SIZE // (n * width))
    # One buffer serves every chunk: asking the system for fresh pages costs as much as the QR.
    buffer = np.empty((min(step, count), width, n))
    for start in range(0, count, step):
        pieces = [block[start : start + step].mT for block in flat]
        chunk = np.concatenate(pieces, axis=-2, out=buffer[: count - start])
        factor[start : start + step, :n] = np.linalg.qr(chunk.mT, mode="r")
    return factor.reshape(*stack, width, width)


def _factor_after_shared(shared: Array, stacked: Array) -> Array:
    """Leading columns that all samples have in common are factored once."""
    (n, k), m = shared.shape, stacked.shape[-1]
    basis, head = np.linalg.qr(shared)
    rows = stacked.mT.reshape(-1, n)
    with np.errstate(invalid="ignore"):
        coordinates = rows @ basis
        fitted = coordinates @ basis.T
        remainder = np.subtract(rows, fitted, out=fitted).reshape(stacked.mT.shape).mT
    factor = np.zeros((*stacked.shape[:-2], k + m, k + m))
    factor[..., :k, :k] = head
    factor[..., :k, k:] = coordinates.reshape(*stacked.shape[:-2], m, k).mT
    factor[..., k:, k:] = triangular_factor(remainder)
    return factor


def column_lengths(matrix: Array) -> Array:
    return np.sqrt(np.einsum("...ij,...ij->...j", matrix, matrix))


def independent(factor: Array, lengths: Array | None = None) -> Mask:
    """For each column of a triangular factor, whether it adds a direction to those before it."""
    lengths = column_lengths(factor) if lengths is None else lengths
    return np.abs(np.diagonal(factor, axis1=-2, axis2=-1)) > RANK_TOLERANCE * lengths


def vanished(left: Array, original: Array) -> Mask:
    """Which `(..., n)` variables a transformation has reduced to rounding error."""
    with np.errstate(invalid="ignore", over="ignore"):
        length = np.vecdot(original, original)
        return (np.vecdot(left, left) <= RANK_TOLERANCE**2 * length) & np.isfinite(length)


def spanning_columns(matrix: Array, original: Array) -> list[int]:
    """Those that add a direction to the ones before them in some sample, judged against the `original` lengths."""
    with np.errstate(invalid="ignore"):
        factor, lengths, kept = triangular_factor(matrix), column_lengths(original), list(range(matrix.shape[-1]))
        while kept:
            adds = independent(factor, lengths[..., kept]).reshape(-1, len(kept)).any(axis=0)
            if adds.all():
                break
            j = int(np.argmin(adds))
            del kept[j]
            if not kept:
                break
            factor = triangular_factor(np.delete(factor, j, axis=-1))
    return kept


def finite_samples(factor: Array, blocks: Sequence[Array], names: Sequence[str]) -> Mask:
    """Which samples hold only finite numbers. A lone sample that does not is an error."""
    ok = np.asarray(np.isfinite(factor).all(axis=(-2, -1)))
    if ok.ndim == 0 and not ok:
        finite = np.isfinite(column_lengths(join(*blocks)))
        bad = [name for name, good in zip(names, finite, strict=True) if not good]
        raise EstimationError("not_finite", columns=", ".join(bad))
    return ok


def full_rank_samples(factor: Array, names: Sequence[str]) -> Mask:
    """Which samples have independent columns. In a lone sample, the guilty columns are named."""
    adds_direction = independent(factor)
    ok = np.asarray(adds_direction.all(axis=-1))
    if ok.ndim == 0 and not ok:
        j = int(np.argmin(adds_direction))
        lengths = column_lengths(factor)
        if lengths[j] == 0:
            raise EstimationError("zero_column", column=names[j])
        shares = np.abs(np.linalg.solve(factor[:j, :j], factor[:j, j])) * lengths[:j] / lengths[j]
        others = [name for name, share in zip(names, shares, strict=False) if share > 1e-7]
        raise EstimationError("collinear", column=names[j], others=", ".join(others))
    return ok


def identity_unless(ok: Mask, matrix: Array) -> Array:
    """Stand the identity in for failed samples, so that they cannot stop LAPACK for the others."""
    if ok.all():
        return matrix
    return np.where(ok[..., None, None], matrix, np.eye(*matrix.shape[-2:]))


def invert_triangular(factor: Array) -> Array:
    """Back substitution, a row at a time across the whole stack."""
    inverse = np.zeros(factor.shape)
    for i in reversed(range(factor.shape[-1])):
        inverse[..., i, i] = 1.0
        inverse[..., i, :] -= np.einsum("...j,...jk->...k", factor[..., i, i + 1 :], inverse[..., i + 1 :, :])
        inverse[..., i, :] /= factor[..., i, i, None]
    return inverse


def cholesky(matrix: Array) -> Array:
    """The upper-triangular R with R'R = `matrix`; NaN for a sample that is not positive definite."""
    factor = np.zeros(matrix.shape)
    with np.errstate(invalid="ignore", over="ignore"):
        for i in range(matrix.shape[-1]):
            row = matrix[..., i, i:] - np.einsum("...j,...jk->...k", factor[..., :i, i], factor[..., :i, i:])
            positive = row[..., :1] > EIGENVALUE_TOLERANCE * np.abs(matrix[..., i, i, None])
            factor[..., i, i:] = row / np.sqrt(np.where(positive, row[..., :1], np.nan))
    return flag(factor, np.asarray(np.isfinite(factor).all(axis=(-2, -1))), 2)


def positive_inverse(matrix: Array) -> Array:
    """The inverse of each positive definite matrix, and NaN for any other."""
    root = invert_triangular(cholesky(matrix))
    return root @ root.mT


def inverse_and_log_determinant(matrix: Array) -> tuple[Array, Array]:
    """Both from one factorisation of each positive definite matrix, and NaN for any other."""
    root = invert_triangular(cholesky(matrix))
    return root @ root.mT, -2 * np.log(np.diagonal(root, axis1=-2, axis2=-1)).sum(axis=-1)


def general_inverse(matrix: Array) -> Array:
    """The inverse of each square matrix, and NaN for one that has none."""
    ok = np.asarray(np.isfinite(matrix).all(axis=(-2, -1)))
    ok = np.asarray(ok & (np.linalg.slogdet(identity_unless(ok, matrix)).sign != 0))
    return flag(np.linalg.inv(identity_unless(ok, matrix)), ok, 2)


def flat_directions(curvature: Array) -> Mask:
    """Which parameters take part in a direction where one positive semi-definite matrix has no curvature."""
    scale = np.sqrt(np.diagonal(curvature))
    scale = np.where(scale > 1e-9 * scale.max(initial=0), scale, np.inf)
    values, vectors = np.linalg.eigh(curvature / np.outer(scale, scale))
    return (vectors[:, values < 1e-11] ** 2).sum(axis=1) > 1e-9


def pseudo_inverse(matrix: Array) -> Array:
    """For `(m, k, k)` positive semi-definite matrices: the inverse, or where there is none, a generalised one."""
    inverse = positive_inverse(matrix)
    singular = np.isnan(inverse[:, 0, 0]) & np.isfinite(matrix).all(axis=(1, 2))
    scale = np.sqrt(np.diagonal(matrix[singular], axis1=1, axis2=2))
    scale = np.where(scale > 0, scale, 1)[:, None] * np.where(scale > 0, scale, 1)[..., None]
    inverse[singular] = np.linalg.pinv(matrix[singular] / scale, 100 * EIGENVALUE_TOLERANCE, hermitian=True) / scale
    return inverse


def positive_solve(matrix: Array, vector: Array) -> Array:
    """A⁻¹v for very many small positive definite A, an entry at a time; NaN where A is singular."""
    k = vector.shape[-1]
    rows = [[*(matrix[..., i, j] for j in range(k)), vector[..., i]] for i in range(k)]
    for i, row in enumerate(rows):
        row[i] = np.where(row[i] > 100 * EIGENVALUE_TOLERANCE * matrix[..., i, i], row[i], np.nan)
        for later in range(i + 1, k):
            share = row[later] / row[i]
            rows[later][later:] = [
                own - share * pivot for own, pivot in zip(rows[later][later:], row[later:], strict=True)
            ]
    solution: dict[int, Array] = {}
    for i in reversed(range(k)):
        solution[i] = (rows[i][k] - sum(rows[i][j] * solution[j] for j in solution)) / rows[i][i]
    return np.moveaxis(np.stack([solution[i] for i in range(k)]), 0, -1)


def quadratic_form(vector: Array, cov: Array, what: str) -> Array:
    """v'V⁻¹v. A singular V gives NaN in a stack, and an error about `what` in a lone sample."""
    with np.errstate(divide="ignore", invalid="ignore"):
        scale = np.sqrt(np.diagonal(cov, axis1=-2, axis2=-1))
        correlation = cov / (scale[..., :, None] * scale[..., None, :])
        ok = np.asarray(np.isfinite(correlation).all(axis=(-2, -1)))
        values, vectors = np.linalg.eigh(identity_unless(ok, correlation))
        ok = np.asarray(ok & (values[..., 0] > EIGENVALUE_TOLERANCE))
        if ok.ndim == 0 and not ok:
            raise EstimationError("singular_test", what=what)
        rotated = np.einsum("...i,...ij->...j", vector / scale, vectors)
        return flag((rotated**2 / values).sum(axis=-1), ok)
