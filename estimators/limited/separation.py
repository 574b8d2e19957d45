"""Separation: a direction d in which no observation's likelihood falls and some rise, so that no maximum exists.

Each observation gives inequalities a'd ≥ 0; in binary choice, a = (2y − 1)x. Separation is complete if all can
hold strictly, and quasi-complete if only some can. A linear programme decides.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
import scipy

from estimators.core.arrays import Array, Mask
from estimators.core.errors import EstimationError
from estimators.core.linalg import cholesky
from estimators.core.optimiser import Minimum
from estimators.core.stack import Stack
from estimators.core.verdicts import found_samples, identified_samples
from estimators.limited.index_likelihood import MOST_STEPS

# On an orthonormal basis, a search that stops under separation leaves less information than this in some direction.
FLAT = 1e-5


class Inequalities(NamedTuple):
    """A row for each inequality. `owners` names each column's regressor, or is None for constants and cut points."""

    matrix: Array
    owners: Sequence[str | None]


def predicts_perfectly(params: Array, loglik: Array) -> Mask:
    """A likelihood above ½ gives every observed outcome a probability above ½, which is complete separation."""
    return loglik > -np.log(2)


def unseparated_samples(
    found: Minimum, stack: Stack, what: str, names: Sequence[str], inequalities: Callable[[int], Inequalities]
) -> Mask:
    """Which samples have a maximum. `inequalities` gives one sample's, and is called only in case of doubt."""
    ok = found.converged.copy()
    flat = ok & np.isnan(cholesky(found.curvature - FLAT * np.eye(len(names)))[:, 0, 0])
    if not stack.shape and (flat | ~ok).all():
        _refuse_if_separated(inequalities(0))
    for row in np.flatnonzero(flat) if stack.shape else ():
        ok[row] = _direction(_normalised(inequalities(int(row)).matrix)) is None
    return ok & found_samples(found, stack, what, MOST_STEPS) & identified_samples(found.curvature, stack, names)


def conditioned(X: Array, names: Sequence[str], centre: bool = False) -> tuple[Array, list[str | None]]:
    """One sample's regressors in units that an outlier does not distort, and their `owners`."""
    constant = (X[0] == X).all(axis=0)
    if centre or constant.any():
        X = X - np.where(constant, 0, np.median(X, axis=0))
    scale = [np.median(np.abs(column[column != 0])) for column in X.T]
    return X / scale, [None if fixed else name for name, fixed in zip(names, constant, strict=True)]


def _refuse_if_separated(inequalities: Inequalities) -> None:
    matrix, owners = _normalised(inequalities.matrix), inequalities.owners
    direction = _direction(matrix)
    if direction is None:
        return

    def using(names: Sequence[str]) -> Array:
        return matrix[:, [owner is None or owner in names for owner in owners]]

    # Any regressor that the others can do without is cleared, so that only the guilty are named.
    guilty = list(dict.fromkeys(owner for owner, size in zip(owners, direction, strict=True) if owner and size))
    for name in guilty[::-1]:
        others = [other for other in guilty if other != name]
        if others and _direction(using(others)) is not None:
            guilty = others
    columns = using(guilty)
    strict = scipy.optimize.linprog(np.zeros(columns.shape[1]), -columns, -np.ones(len(columns)), bounds=(None, None))
    if strict.success:
        raise EstimationError("complete_separation", columns=", ".join(guilty))
    raise EstimationError("quasi_separation", columns=", ".join(guilty))


def _normalised(matrix: Array) -> Array:
    distinct = np.unique(matrix, axis=0)
    return distinct / np.linalg.norm(distinct, axis=1, keepdims=True).clip(min=1e-300)


def _direction(matrix: Array) -> Array | None:
    found = scipy.optimize.linprog(-matrix.sum(axis=0), -matrix, np.zeros(len(matrix)), bounds=(-1, 1))
    return found.x if found.success and -found.fun > 1e-6 else None
