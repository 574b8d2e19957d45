"""Conditional logit:  P(i chooses j) = exp(xᵢⱼ'β) / Σₗ exp(xᵢₗ'β),  summed over the alternatives open to i.

Only differences within a chooser matter. With dᵢⱼ = xᵢⱼ less the chosen row, the log-likelihood is
−Σᵢ log Σⱼ exp(dᵢⱼ'β). Its score is −Σᵢ E(dᵢ), and its information Σᵢ Var(dᵢ), under the choice probabilities.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from estimators.core.arrays import Array, Mask, as_floats, flag, regression_sample, require_observations, times
from estimators.core.errors import EstimationError
from estimators.core.optimiser import Local, Minimum, minimise
from estimators.core.stack import Rows, Stack
from estimators.limited.binary import ChoiceFit
from estimators.limited.index_likelihood import MOST_STEPS
from estimators.limited.separation import Inequalities, predicts_perfectly, unseparated_samples
from estimators.linear.ols import OLSFit, ols

METHOD = "Conditional logit"
# Differences that are this small beside a regressor's level are rounding, and not variation.
ROUNDING = 1e-14


@dataclass(frozen=True, eq=False)
class ChoiceSets:
    """`order` brings each chooser's rows together, with the choosers in order of first appearance."""

    labels: NDArray[Any]
    order: NDArray[np.intp]
    sizes: NDArray[np.intp]

    @classmethod
    def of(cls, choosers: ArrayLike, rows: int) -> Self:
        given = np.asarray(choosers)
        if given.shape != (rows,):
            raise EstimationError("shape", name="choosers", shape=given.shape, expected=f"({rows},)")
        codes, labels = pd.factorize(given)
        if (codes < 0).any():
            raise EstimationError("no_chooser", row=int(codes.argmin()) + 1)
        return cls(labels, np.argsort(codes, kind="stable"), np.bincount(codes))

    @property
    def starts(self) -> NDArray[np.intp]:
        return np.cumsum(self.sizes) - self.sizes

    def name(self, chooser: int) -> str:
        label = self.labels[chooser]
        return f"{label:.15g}" if isinstance(label, float) else str(label)

    def reduce(self, values: Array, how: np.ufunc = np.add) -> Array:
        """Within each chooser, along a last axis that is in `order`."""
        size = self.sizes[0]
        if size > 8 or (self.sizes != size).any():
            return how.reduceat(values, self.starts, axis=-1)
        # Over many short groups, `reduceat` is several times slower than this.
        total = values[..., ::size]
        for j in range(1, size):
            total = how(total, values[..., j::size])
        return total

    def spread(self, values: Array) -> Array:
        """Each chooser's value in each of their rows."""
        return np.repeat(values, self.sizes, axis=-1)

    def softmax(self, index: Array) -> tuple[Array, Array]:
        """Each row's probability, and the log of each chooser's denominator."""
        top = self.reduce(index, np.maximum)
        odds = np.exp(index - self.spread(top))
        total = self.reduce(odds)
        return odds / self.spread(total), top + np.log(total)


@dataclass(frozen=True, eq=False, kw_only=True)
class ConditionalFit(ChoiceFit):
    """`nobs` counts choosers. The null model makes all of a chooser's alternatives equally likely."""

    sets: ChoiceSets = field(repr=False)

    def probabilities(self, X: ArrayLike | None = None, choosers: ArrayLike | None = None) -> Array:
        """One for each row of `X`, or of the sample. Give `choosers` too if the choice sets are new."""
        X = self.X if X is None else as_floats(X, "X")
        index = times(X, self.params)
        rows = index.shape[-1]
        sets = self.sets if choosers is None else ChoiceSets.of(choosers, rows)
        if rows != len(sets.order):
            raise EstimationError("shape", name="X", shape=X.shape, expected=f"(..., {len(sets.order)}, k)")
        chances = np.empty_like(index)
        chances[..., sets.order] = sets.softmax(index[..., sets.order])[0]
        return chances


def conditional_logit(
    y: ArrayLike,
    X: ArrayLike,
    choosers: ArrayLike,
    *,
    names: Sequence[str] | None = None,
    cov: str = "hessian",
    lags: int | None = None,
    clusters: ArrayLike | None = None,
) -> ConditionalFit:
    """A row for each chooser and alternative, in any order. `y` is 1 in each chooser's chosen row, and else 0.

    `choosers` labels the rows, alike in every sample of a stack. `X` holds no constant. `clusters` has a label
    for each chooser, in order of first appearance.
    """
    y, X, names = regression_sample(y, X, names)
    sets = ChoiceSets.of(choosers, y.shape[-1])
    linear = _differenced(_one_choice_each(y[..., sets.order], sets), X[..., sets.order, :], sets, names)
    require_observations(len(sets.sizes), len(names))
    stack = Stack(linear.ok.shape)
    basis, mapping = stack.flat(np.ascontiguousarray(linear.basis.mT), 2), stack.flat(linear.r_inverse, 2)

    def inequalities(row: int) -> Inequalities:
        """The chosen row's index rises by no less than each rival's."""
        leads = -stack.flat(linear.X, 2)[row]
        leads = leads[leads.any(axis=1)]
        return Inequalities(leads / [np.median(np.abs(column[column != 0])) for column in leads.T], names)

    found = _maximise(basis, sets)
    ok = unseparated_samples(found, stack, METHOD, names, inequalities)
    with np.errstate(all="ignore"):
        scores = _derivatives(found.params, basis, sets)[1]
    return ConditionalFit(
        method=METHOD,
        names=names,
        params=stack.restored(times(mapping, found.params), ok),
        cov=np.eye(len(names)),
        cov_type="unscaled",
        nobs=len(sets.sizes),
        df=np.inf,
        ok=ok.reshape(stack.shape),
        objective=stack.restored(-found.value, ok),
        scores=stack.restored(scores.mT, ok),
        information=stack.restored(found.curvature, ok),
        mapping=stack.restored(mapping, ok),
        y=y,
        X=X,
        null_loglik=stack.restored(np.full(stack.size, -np.log(sets.sizes).sum()), ok),
        null_parameters=0,
        sets=sets,
    ).with_cov(cov, lags=lags, clusters=clusters)


def varies_within(X: Array, sets: ChoiceSets) -> Mask:
    """For each column of one sample, whose rows are in `order`. One that is not finite counts as varying."""
    high, low = sets.reduce(X.T, np.maximum), sets.reduce(X.T, np.minimum)
    with np.errstate(invalid="ignore"):
        same = np.isfinite(high - low) & (high - low <= ROUNDING * np.abs(high))
    return np.asarray(~same.all(axis=-1))


def _one_choice_each(y: Array, sets: ChoiceSets) -> Array:
    """Any other sample is NaN in a stack, and an error alone."""
    binary, counts = (y == 0) | (y == 1), sets.reduce(1.0 * (y == 1))
    ok = np.asarray(binary.all(axis=-1) & (counts == 1).all(axis=-1))
    if y.ndim == 1 and not ok:
        if not binary.all():
            raise EstimationError("not_binary", value=f"{y[~binary][0]:g}")
        first = int(np.argmax(counts != 1))
        if counts[first]:
            raise EstimationError("several_chosen", chooser=sets.name(first), count=int((counts > 1).sum()))
        raise EstimationError("none_chosen", chooser=sets.name(first), count=int((counts == 0).sum()))
    return flag(y, ok, 1)


def _differenced(y: Array, X: Array, sets: ChoiceSets, names: Sequence[str]) -> OLSFit:
    """OLS on the differences from the chosen rows, which checks them and gives them an orthonormal basis."""
    if y.ndim == 1 and X.ndim == 2:
        if sets.sizes.max() == 1:
            raise EstimationError("no_alternatives")
        fixed = [name for name, varies in zip(names, varies_within(X, sets), strict=True) if not varies]
        if fixed:
            raise EstimationError("same_for_alternatives", columns=", ".join(fixed))
    with np.errstate(invalid="ignore"):
        differences = X.mT - sets.spread(sets.reduce(y[..., None, :] * X.mT))
    try:
        return ols(y, differences.mT, names=names)
    except EstimationError as error:
        if error.code == "collinear":
            raise EstimationError("collinear_within_choosers", **error.details) from None
        raise


def _derivatives(params: Array, basis: Array, sets: ChoiceSets) -> tuple[Array, Array, Array]:
    """The log-likelihood, each chooser's score as `(m, k, n)`, and the information."""
    chances, log_total = sets.softmax((params[:, None] @ basis)[:, 0])
    weighted = basis * chances[:, None]
    means = sets.reduce(weighted)
    return -log_total.sum(axis=-1), -means, weighted @ basis.mT - means @ means.mT


def _maximise(basis: Array, sets: ChoiceSets) -> Minimum:
    def objective(params: Array, rows: Rows) -> Local:
        loglik, scores, information = _derivatives(params, basis[rows], sets)
        gradient, stopped = -scores.sum(axis=-1), predicts_perfectly(params, loglik)
        gradient[stopped], information[stopped] = 0, np.eye(params.shape[-1])
        return Local(-loglik, gradient, information)

    found = minimise(objective, np.zeros(basis.shape[:2]), most_steps=MOST_STEPS)
    found.converged[predicts_perfectly(found.params, -found.value)] = False
    return found
