"""More than two outcomes.

multinomial logit   P(y = j | x) = exp(x'βⱼ) / Σₖ exp(x'βₖ),  with β = 0 for the first outcome
ordered probit      P(y = j | x) = Φ(cⱼ₊₁ − x'β) − Φ(cⱼ − x'β),  with cut points −∞ < c₁ < c₂ < … < ∞
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations_with_replacement
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from estimators.core.arrays import (
    Array,
    as_floats,
    as_outcome,
    block_diagonal,
    flag,
    join,
    regression_sample,
    require_observations,
    times,
)
from estimators.core.errors import EstimationError
from estimators.core.stack import Stack
from estimators.limited.binary import ChoiceFit
from estimators.limited.index_likelihood import Index, IndexLikelihood, Terms
from estimators.limited.normal_tails import OPEN, log_interval
from estimators.limited.separation import Inequalities, conditioned, predicts_perfectly, unseparated_samples
from estimators.linear.ols import ols

MOST_OUTCOMES = 30


@dataclass(frozen=True, eq=False, kw_only=True)
class MultinomialFit(ChoiceFit):
    """`params` hold β for each of the `outcomes` after the first."""

    outcomes: tuple[str, ...]

    def probabilities(self, X: ArrayLike | None = None) -> Array:
        """`(..., n, J)`, at the rows of `X` or of the sample."""
        slopes = self.params.reshape(*self.ok.shape, len(self.outcomes) - 1, -1)
        indices = (self.X if X is None else as_floats(X, "X")) @ slopes.mT
        return special.softmax(join(np.zeros((indices.shape[-2], 1)), indices), axis=-1)


@dataclass(frozen=True, eq=False, kw_only=True)
class OrderedFit(ChoiceFit):
    """`params` hold β, and then the cut points between the `outcomes`."""

    outcomes: tuple[str, ...]

    def probabilities(self, X: ArrayLike | None = None) -> Array:
        """`(..., n, J)`, at the rows of `X` or of the sample."""
        k = self.X.shape[-1]
        index = times(self.X if X is None else as_floats(X, "X"), self.params[..., :k])
        return np.diff(special.ndtr(self.params[..., None, k:] - index[..., None]), prepend=0, append=1)


class _Choices(NamedTuple):
    """`chosen` is `(..., J, n)`. `y` is NaN in a sample that lacks one of the outcomes, or has another."""

    y: Array
    chosen: Array
    outcomes: tuple[str, ...]

    def null_loglik(self) -> Array:
        return -self.y.shape[-1] * special.entr(self.chosen.mean(axis=-1)).sum(axis=-1)


def _choices(y: ArrayLike, outcomes: Mapping[float, str] | None) -> _Choices:
    y = as_outcome(y)
    values = np.unique(y[np.isfinite(y)]) if outcomes is None else as_floats(list(outcomes), "outcomes")
    if len(values) < 2:
        raise EstimationError("one_outcome", value=", ".join(f"{value:g}" for value in values))
    if len(values) > MOST_OUTCOMES:
        raise EstimationError("too_many_outcomes", count=len(values), most=MOST_OUTCOMES)
    chosen = y[..., None, :] == values[:, None]
    labels = tuple(f"{value:.12g}" for value in values) if outcomes is None else tuple(outcomes.values())
    ok = np.asarray(chosen.any(axis=-1).all(axis=-1) & (chosen.any(axis=-2) | ~np.isfinite(y)).all(axis=-1))
    if y.ndim == 1 and not ok:
        raise EstimationError("other_outcomes", known=", ".join(f"{value:g}" for value in values))
    return _Choices(flag(y, ok, 1), chosen.astype(float), labels)


def multinomial_logit(
    y: ArrayLike, X: ArrayLike, *, names: Sequence[str] | None = None, outcomes: Mapping[float, str] | None = None
) -> MultinomialFit:
    """Each distinct number in `y` is an outcome; `outcomes` may list and name them, the base first.

    No constant is added.
    """
    choices = _choices(y, outcomes)
    linear = ols(choices.y, X, names=names)
    stack, k, others = Stack(linear.ok.shape), len(linear.names), len(choices.outcomes) - 1
    require_observations(linear.nobs, k * others)
    basis, chosen = stack.flat(linear.basis.mT, 2), stack.flat(choices.chosen, 2)

    def terms(*arrays: Array) -> Terms:
        indices, picked = np.stack(arrays[:-1], axis=1), arrays[-1][:, 1:]
        top = np.maximum(indices.max(axis=1, keepdims=True), 0)
        odds = np.exp(indices - top)
        total = odds.sum(axis=1, keepdims=True) + np.exp(-top)
        p = odds / total
        pairs = combinations_with_replacement(range(others), 2)
        return Terms(
            (picked * indices).sum(axis=1) - (top + np.log(total))[:, 0],
            list((picked - p).swapaxes(0, 1)),
            {(i, j): p[:, i] * ((i == j) - p[:, j]) for i, j in pairs},
        )

    def inequalities(row: int) -> Inequalities:
        """The chosen outcome's index rises by no less than each rival's."""
        regressors, owners = conditioned(stack.flat(linear.X, 2)[row], linear.names)
        rival, person = np.nonzero(chosen[row] == 0)
        contrast = (chosen[row].T[person] - np.eye(others + 1)[rival])[:, 1:]
        return Inequalities((contrast[:, :, None] * regressors[person, None]).reshape(len(person), -1), owners * others)

    likelihood = IndexLikelihood(terms, [Index(j * k, basis) for j in range(others)], [chosen])
    found = likelihood.maximise(np.zeros((stack.size, k * others)), predicts_perfectly)
    labels = tuple(f"{outcome}:{name}" for outcome in choices.outcomes[1:] for name in linear.names)
    ok = unseparated_samples(found, stack, "Multinomial logit", labels, inequalities)
    mapping = block_diagonal([stack.flat(linear.r_inverse, 2)] * others)
    return MultinomialFit(
        method="Multinomial logit",
        names=labels,
        **likelihood.fit_fields(found, ok, stack, times(mapping, found.params), mapping),
        y=linear.y,
        X=linear.X,
        null_loglik=choices.null_loglik(),
        null_parameters=others,
        outcomes=choices.outcomes,
    ).with_cov("hessian")


def ordered_probit(
    y: ArrayLike, X: ArrayLike, *, names: Sequence[str] | None = None, outcomes: Mapping[float, str] | None = None
) -> OrderedFit:
    """The numbers in `y` give the order, unless `outcomes` does. The cut points stand in for a constant in `X`."""
    choices = _choices(y, outcomes)
    y, X, names = regression_sample(choices.y, X, names)
    (n, k), cuts = X.shape[-2:], len(choices.outcomes) - 1
    linear = ols(y, join(np.ones((n, 1)), X), names=("the cut points", *names))
    stack = Stack(linear.ok.shape)
    basis, chosen = stack.flat(linear.basis.mT, 2)[:, 1:], stack.flat(choices.chosen, 2)

    def terms(low: Array, high: Array, lowest: Array, highest: Array) -> Terms:
        part = log_interval(low - OPEN * lowest, high + OPEN * highest)
        curvatures = {(0, 0): part.low_low, (0, 1): part.low_high, (1, 1): part.high_high}
        return Terms(part.value, [part.low, part.high], curvatures)

    def inequalities(row: int) -> Inequalities:
        """Each observation's interval widens at both ends."""
        regressors, owners = conditioned(stack.flat(X, 2)[row], names, centre=True)
        above, below = np.c_[-regressors, chosen[row, :-1].T], np.c_[regressors, -chosen[row, 1:].T]
        return Inequalities(np.r_[above[chosen[row, -1] == 0], below[chosen[row, 0] == 0]], [*owners, *[None] * cuts])

    ends = [Index(0, np.concatenate([-basis, marks], axis=1)) for marks in (chosen[:, 1:], chosen[:, :-1])]
    likelihood = IndexLikelihood(terms, ends, [chosen[:, 0], chosen[:, -1]])
    shares = chosen.mean(axis=-1).cumsum(axis=-1)[:, :-1]
    found = likelihood.maximise(np.c_[np.zeros((stack.size, k)), special.ndtri(shares)], predicts_perfectly)
    labels = (*names, *(f"cut:{a}|{b}" for a, b in zip(choices.outcomes, choices.outcomes[1:], strict=False)))
    ok = unseparated_samples(found, stack, "Ordered probit", labels, inequalities)
    # The search's regressors are centred, which shifts its cut points.
    to_slopes = stack.flat(linear.r_inverse, 2)[:, :, 1:]
    mapping = block_diagonal([to_slopes[:, 1:], np.eye(cuts)])
    mapping[:, k:, :k] = -to_slopes[:, :1]
    return OrderedFit(
        method="Ordered probit",
        names=labels,
        **likelihood.fit_fields(found, ok, stack, times(mapping, found.params), mapping),
        y=y,
        X=X,
        null_loglik=choices.null_loglik(),
        null_parameters=cuts,
        outcomes=choices.outcomes,
    ).with_cov("hessian")
