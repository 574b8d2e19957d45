"""GMM from a caller's own moment function:  E g(w; θ) = 0,  or  E z m(w; θ) = 0  with instruments z."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, as_matrix, as_outcome, column_names, require_observations
from estimators.core.derivatives import observation_slopes
from estimators.core.errors import EstimationError
from estimators.core.linalg import (
    finite_samples,
    full_rank_samples,
    identity_unless,
    invert_triangular,
    triangular_factor,
)
from estimators.core.stack import ModelFunction, Rows, StackedData, stacked_data
from estimators.gmm.estimation import GMMFit, GMMOptions, estimate
from estimators.gmm.moments import AnyMoments, Block, Evaluation, MomentModel, ProductMoments


@dataclass(frozen=True, eq=False, kw_only=True)
class _CallersMoments(MomentModel):
    function: ModelFunction
    derivative: ModelFunction | None
    data: StackedData
    basis: Array | None

    def at(self, params: Array, rows: Rows) -> Evaluation:
        shape = (self.n, self.count) if self.basis is None else (self.n,)

        def values(params: Array) -> Array:
            return self.data.call(self.function, params, rows, "the moment function", *shape)

        def slopes() -> Array:
            if self.derivative is None:
                return observation_slopes(values, params)
            return self.data.call(self.derivative, params, rows, "jacobian", *shape, len(self.names))

        if self.basis is None:
            return AnyMoments(values(params), slopes)
        return ProductMoments([Block(self.basis[rows], values(params), slopes)])


def gmm(
    moments: ModelFunction,
    start: ArrayLike,
    data: Sequence[ArrayLike],
    *,
    instruments: ArrayLike | None = None,
    jacobian: ModelFunction | None = None,
    method: str = "two-step",
    weight: ArrayLike | str | None = None,
    cov: str = "hc0",
    lags: int | None = None,
    clusters: ArrayLike | None = None,
    centred: bool = False,
    names: Sequence[str] | None = None,
) -> GMMFit:
    """`moments(params, *data)` maps `(m, k)` parameters to `(m, n, L)`, and `jacobian` to `(m, n, L, k)`.

    With `(..., n, L)` `instruments`, which include any constant, they give the residual `(m, n)` and its
    derivatives `(m, n, k)` instead. The first step's `weight` is then `"2sls"`, and otherwise `"identity"`.
    """
    sample = stacked_data(data)
    stack, first = sample.stack, sample.stack.starting_values(start)
    basis, ok = None, np.ones(stack.size, dtype=bool)
    if instruments is None:
        trial = sample.call(moments, first[:1], slice(1), "the moment function", sample.n, None)
        units: Array = np.eye(trial.shape[-1])
    else:
        Z = as_matrix(instruments, as_outcome(data[0]), "instruments")
        if np.broadcast_shapes(Z.shape[:-2], stack.shape) != stack.shape or not Z.shape[-1]:
            raise EstimationError("shape", name="instruments", shape=Z.shape, expected=(*stack.shape, sample.n, "L"))
        require_observations(sample.n, Z.shape[-1])
        factor, labels = triangular_factor(Z), column_names(None, Z.shape[-1], "z")
        usable = np.asarray(finite_samples(factor, [Z], labels) & full_rank_samples(factor, labels))
        units = identity_unless(usable, factor).mT
        with np.errstate(invalid="ignore"):
            basis, ok = stack.flat((invert_triangular(units.mT).mT @ Z.mT).mT, 2), stack.flat(usable, 0)
    model = _CallersMoments(
        stack=stack,
        n=sample.n,
        names=column_names(names, first.shape[-1], "theta"),
        start=first,
        units=stack.flat(units, 2),
        ok=ok,
        weights=("identity",) if basis is None else ("2sls", "identity"),
        function=moments,
        derivative=jacobian,
        data=sample,
        basis=basis,
    )
    options = GMMOptions(method=method, weight=weight, cov=cov, lags=lags, clusters=clusters, centred=centred)
    return estimate(model, options)
