"""Selection models by ML. y = x'β + σz is seen when s* = w'γ + σₛv > 0; (z, v) are normal with correlation ρ.

type 2   only the sign of s* is seen, so σₛ = 1    ℓ = log[φ(z)/σ] + log Φ((w'γ + ρz)/√(1 − ρ²))
type 3   s* itself is seen when it is positive     ℓ = log[φ(z)/σ] + log[φ((v − ρz)/√(1 − ρ²)) / (σₛ√(1 − ρ²))]

An unselected row adds log Φ(−w'γ/σₛ). With ρ = tanh t, 1/√(1 − ρ²) is cosh t and ρ/√(1 − ρ²) is sinh t.
"""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, Mask, block_diagonal, flag, regression_sample, times
from estimators.core.errors import EstimationError
from estimators.core.stack import Stack
from estimators.core.verdicts import found_samples, identified_samples
from estimators.extremum.m_estimation import MLFit
from estimators.limited.heckman import HeckmanFit, heckman
from estimators.limited.index_likelihood import MOST_STEPS, Index, IndexLikelihood, Terms
from estimators.limited.latent_regression import LatentRegression, observed_ols
from estimators.limited.normal_tails import LOG_ROOT_2PI, log_cdf
from estimators.limited.tobit import within_limits
from estimators.linear.ols import ols

# A search that passes this correlation is heading for ±1.
BOUNDARY = 0.9999


def heckman_ml(
    y: ArrayLike,
    X: ArrayLike,
    selected: ArrayLike,
    W: ArrayLike,
    *,
    names: Sequence[str] | None = None,
    selection_names: Sequence[str] | None = None,
) -> MLFit:
    """Type 2, with the arguments of `heckman`. `params` are β, `sigma`, γ and `rho`."""
    return type2_from(heckman(y, X, selected, W, names=names, selection_names=selection_names))


def type2_from(two_step: HeckmanFit) -> MLFit:
    """The likelihood can have several peaks. This is the one uphill from the two steps, which are consistent."""
    first, second, stack = two_step.first_step, two_step.second_step, Stack(two_step.ok.shape)
    latent = LatentRegression(ols(second.y, second.X[..., :-1], names=second.names[:-1]), stack)
    to_gamma, basis = stack.flat(first.mapping, 2), stack.flat((first.X @ first.mapping).mT, 2)
    start = np.c_[
        latent.searched(stack.flat(second.params, 1)[:, :-1], stack.flat(two_step.sigma, 0)[:, None]),
        times(basis, stack.flat(times(first.X, first.params), 1)),
        np.arctanh(stack.flat(two_step.rho, 0).clip(-0.9, 0.9)),
    ]
    indices = [latent.error(), Index(latent.last + 1, basis), latent.precision, Index(start.shape[1] - 1)]
    likelihood = IndexLikelihood(_type2_terms, indices, [stack.flat(first.y, 1), latent.length])
    names = (*latent.linear.names, "sigma", *two_step.names[len(second.names) :], "rho")

    def gamma(params: Array) -> tuple[Array, Array]:
        return times(to_gamma, params[:, latent.last + 1 : -1]), to_gamma

    return _fit("Tobit type 2", likelihood, start, names, latent, gamma)


def _type2_terms(z: Array, a: Array, precision: Array, t: Array, seen: Array, length: Array) -> Terms:
    """`a` is w'γ. z and its design are zero in the unselected rows."""
    cosh, sinh = np.cosh(t), np.sinh(t)
    by_a = seen * (cosh + 1) - 1
    argument, by_t = a * by_a + z * sinh, seen * sinh * a + z * cosh
    chance, mills, delta = log_cdf(argument)
    return Terms(
        chance + seen * (np.log(precision / length) - LOG_ROOT_2PI) - z**2 / 2,
        [mills * sinh - z, mills * by_a, seen / precision, mills * by_t],
        {
            (0, 0): delta * sinh**2 + 1,
            (0, 1): delta * sinh * by_a,
            (0, 3): delta * sinh * by_t - mills * cosh,
            (1, 1): delta * by_a**2,
            (1, 3): delta * by_a * by_t - mills * seen * sinh,
            (2, 2): seen / precision**2,
            (3, 3): delta * by_t**2 - mills * seen * argument,
        },
    )


def tobit_type3(
    y: ArrayLike,
    X: ArrayLike,
    level: ArrayLike,
    W: ArrayLike,
    *,
    names: Sequence[str] | None = None,
    selection_names: Sequence[str] | None = None,
) -> MLFit:
    """`level` is max(s*, 0); where it is 0, `y` and `X` are ignored. `params` are β, `sigma`, γ, σₛ and `rho`."""
    y, X, names = regression_sample(y, X, names)
    level, W, selection_names = regression_sample(level, W, selection_names)
    if level.shape[-1] != y.shape[-1]:
        raise EstimationError("shape", name="level", shape=level.shape, expected=y.shape)
    level = within_limits(level, 0, np.inf)
    on_all, seen = ols(level, W, names=selection_names), level > 0
    linear, usable = observed_ols(y, X, seen, names), observed_ols(level, W, seen, selection_names).ok
    stack = Stack(np.broadcast_shapes(linear.ok.shape, on_all.ok.shape))
    outcome = LatentRegression(linear, stack)
    selection = LatentRegression(on_all, stack, outcome.last + 1)
    seen = stack.flat(seen, 1)
    start = np.c_[outcome.start(seen.sum(axis=-1)), selection.start(seen.sum(axis=-1)), np.zeros(stack.size)]
    indices = [outcome.error(), selection.error(), outcome.precision, selection.precision, Index(selection.last + 1)]
    likelihood = IndexLikelihood(_type3_terms, indices, [seen, outcome.length * selection.length])
    labels = (*names, "sigma", *(f"selection:{name}" for name in (*selection_names, "sigma")), "rho")
    return _fit("Tobit type 3", likelihood, flag(start, stack.flat(usable, 0), 1), labels, outcome, selection.natural)


def _type3_terms(
    z: Array, v: Array, z_precision: Array, v_precision: Array, t: Array, seen: Mask, unit: Array
) -> Terms:
    cosh, sinh = np.cosh(t), np.sinh(t)
    gap, by_t = seen * cosh * v - z * sinh, seen * sinh * v - z * cosh
    value = np.log(z_precision * v_precision * cosh / unit) - 2 * LOG_ROOT_2PI - (z**2 + gap**2) / 2
    by_v, v_curvature = -gap * cosh, seen * cosh**2
    value[~seen], by_v[~seen], v_curvature[~seen] = log_cdf(v[~seen])
    return Terms(
        value,
        [gap * sinh - z, by_v, seen / z_precision, seen / v_precision, seen * np.tanh(t) - gap * by_t],
        {
            (0, 0): seen * cosh**2,
            (0, 1): seen * (-cosh * sinh),
            (0, 4): -by_t * sinh - gap * cosh,
            (1, 1): v_curvature,
            (1, 4): by_t * cosh + gap * sinh,
            (2, 2): seen / z_precision**2,
            (3, 3): seen / v_precision**2,
            (4, 4): by_t**2 + gap**2 - seen / cosh**2,
        },
    )


def _fit(
    method: str,
    likelihood: IndexLikelihood,
    start: Array,
    names: tuple[str, ...],
    outcome: LatentRegression,
    selection: Callable[[Array], tuple[Array, Array]],
) -> MLFit:
    """`selection` gives the second equation's parameters and their derivatives, as `LatentRegression.natural` does."""

    def at_boundary(params: Array, loglik: Array | None = None) -> Mask:
        return np.abs(params[:, -1]) > np.arctanh(BOUNDARY)

    stack, found = outcome.stack, likelihood.maximise(start, at_boundary)
    stack.insist(~at_boundary(found.params), EstimationError("correlation_at_boundary"))
    ok = found_samples(found, stack, method, MOST_STEPS) & identified_samples(found.curvature, stack, names)
    rho = np.tanh(found.params[:, -1:])
    parts = outcome.natural(found.params), selection(found.params), (rho, 1 - rho[..., None] ** 2)
    values, slopes = zip(*parts, strict=True)
    fields = likelihood.fit_fields(found, ok, stack, np.concatenate(values, axis=-1), block_diagonal(slopes))
    return MLFit(method=method, names=names, **fields).with_cov("hessian")
