"""Regressors turned and scaled to mean zero and unit covariance, so that one bandwidth suits every direction."""

from collections.abc import Sequence

import numpy as np

from estimators.core.arrays import Array, join
from estimators.core.errors import EstimationError
from estimators.core.linalg import vanished
from estimators.core.stack import Stack
from estimators.linear.ols import ols
from estimators.nonparametric.cloud import Cloud


def whitened(y: Array, X: Array, names: Sequence[str]) -> tuple[Cloud, Array]:
    """The cloud, whose y is centred, and the `(m, k, k)` map from coefficients on it to coefficients on X."""
    n, k = X.shape[-2:]
    linear = ols(y, join(np.ones((n, 1)), X), names=("the constant", *names))
    stack = Stack(linear.ok.shape)
    with np.errstate(invalid="ignore"):
        centred = stack.flat(y - y.mean(axis=-1, keepdims=True), 1)
    varies = ~vanished(centred, stack.flat(y, 1))
    ok = linear.ok.ravel() & stack.insist(varies, EstimationError("no_spread", name="y"))
    # A failed sample gets smooth stand-in data, so that it cannot stall the others.
    usable = ok[:, None, None]
    x = np.where(
        usable, np.sqrt(n) * stack.flat(linear.basis.mT, 2)[:, 1:], np.cos(np.outer(range(1, k + 1), range(n)))
    )
    to_params = np.where(usable, np.sqrt(n) * stack.flat(linear.r_inverse, 2)[:, 1:, 1:], np.eye(k))
    return Cloud(x, np.where(usable, centred[:, None], x[:, :1] + x[:, -1:] ** 2), stack, ok, tuple(names)), to_params
