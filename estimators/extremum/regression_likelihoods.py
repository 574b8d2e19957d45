"""Likelihoods that depend on the regressors through an index η = x'β.

normal        y ~ N(η, σ²)              −½ log 2πσ² − (y − η)²/2σ²
poisson       mean and variance exp η    yη − exp η − log y!
exponential   mean and SD exp η          −η − y exp(−η)

Each estimates β consistently whenever the mean is right, whatever y's true distribution: it is then a
quasi-likelihood, and only the sandwich gives its standard errors.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from estimators.core.arrays import Array, as_floats, flag, join, require_option, times
from estimators.core.errors import EstimationError
from estimators.core.stack import Stack
from estimators.extremum.m_estimation import MLFit, maximum_likelihood
from estimators.linear.diagnostics import fits_exactly
from estimators.linear.ols import OLSFit, ols


class _Family(NamedTuple):
    """A log density of y given η, and its first two derivatives in η."""

    log_density: Callable[[Array, Array], Array]
    slope: Callable[[Array, Array], Array]
    curvature: Callable[[Array, Array], Array]


LOG_LINK = {
    "poisson": _Family(
        lambda y, index: y * index - np.exp(index) - special.gammaln(y + 1),
        lambda y, index: y - np.exp(index),
        lambda y, index: -np.exp(index),
    ),
    "exponential": _Family(
        lambda y, index: -index - y * np.exp(-index),
        lambda y, index: y * np.exp(-index) - 1,
        lambda y, index: -y * np.exp(-index),
    ),
}
FAMILIES = ("normal", *LOG_LINK)


def regression_ml(
    y: ArrayLike,
    X: ArrayLike,
    family: str = "normal",
    *,
    start: ArrayLike | None = None,
    names: Sequence[str] | None = None,
    cov: str = "hessian",
    lags: int | None = None,
    clusters: ArrayLike | None = None,
) -> MLFit:
    """ML or quasi-ML. The normal family has a last parameter, `log_sigma`. No constant is added."""
    require_option("family", family, FAMILIES)
    linear = ols(y, X, names=names)
    stack, k = Stack(linear.ok.shape), len(linear.names)
    y, basis = np.broadcast_to(linear.y, (*stack.shape, linear.nobs)), linear.basis
    # The search runs on an orthonormal basis of X, so that nearly collinear regressors do not slow it.
    mapping = np.zeros((*stack.shape, *[k + (family == "normal")] * 2))
    mapping[..., -1, -1], mapping[..., :k, :k] = 1, linear.r_inverse
    if family == "normal":
        if not stack.shape and fits_exactly(linear):
            raise EstimationError("perfect_fit", what="the likelihood")
        with np.errstate(divide="ignore"):
            first = np.concatenate([times(basis.mT, y), np.log(linear.sigma2_ml)[..., None] / 2], axis=-1)
        names, (density, score, hessian) = (*linear.names, "log_sigma"), NORMAL
    else:
        first = times(basis.mT, rough_logs(y, stack, family))
        names, (density, score, hessian) = linear.names, _through_index(LOG_LINK[family])
    if start is not None:
        first = _in_basis(as_floats(start, "start"), linear, len(names))
    fit = maximum_likelihood(density, first, [y, basis], score=score, hessian=hessian, names=names, cov="hessian")
    return replace(fit.mapped(mapping, names), method=f"ML, {family}").with_cov(cov, lags=lags, clusters=clusters)


def rough_logs(y: Array, stack: Stack, what: str) -> Array:
    """Logs of y, drawn towards its mean so that zeros do no harm. Their OLS fit starts a search."""
    usable = np.asarray((y >= 0).all(axis=-1) & (y > 0).any(axis=-1))
    stack.insist(usable, EstimationError("negative_outcome", what=what))
    y = flag(y, usable, 1)
    return np.log((3 * y + y.mean(axis=-1, keepdims=True)) / 4)


def _in_basis(start: Array, linear: OLSFit, size: int) -> Array:
    k, stack = len(linear.names), Stack(linear.ok.shape)
    values = stack.starting_values(start).reshape(*stack.shape, -1)
    if values.shape[-1] != size:
        raise EstimationError("shape", name="start", shape=start.shape, expected=f"({size},)")
    return np.concatenate([times(linear.basis.mT, times(linear.X, values[..., :k])), values[..., k:]], axis=-1)


def _through_index(family: _Family) -> tuple[Callable[[Array, Array, Array], Array], ...]:
    return (
        lambda beta, y, X: family.log_density(y, times(X, beta)),
        lambda beta, y, X: (X.mT * family.slope(y, times(X, beta))[:, None]).mT,
        lambda beta, y, X: (X.mT * family.curvature(y, times(X, beta))[:, None]) @ X,
    )


def _standardised(params: Array, y: Array, X: Array) -> tuple[Array, Array]:
    sigma = np.exp(params[:, -1:])
    return (y - times(X, params[:, :-1])) / sigma, sigma


def _normal_density(params: Array, y: Array, X: Array) -> Array:
    return -(np.log(2 * np.pi) + _standardised(params, y, X)[0] ** 2) / 2 - params[:, -1:]


def _normal_score(params: Array, y: Array, X: Array) -> Array:
    z, sigma = _standardised(params, y, X)
    return join(X * (z / sigma)[..., None], (z**2 - 1)[..., None])


def _normal_hessian(params: Array, y: Array, X: Array) -> Array:
    z, sigma = _standardised(params, y, X)
    both = join(X / sigma[..., None], 2 * z[..., None])
    hessian = -both.mT @ both
    hessian[:, -1, -1] /= 2
    return hessian


NORMAL: tuple[Callable[[Array, Array, Array], Array], ...] = (_normal_density, _normal_score, _normal_hessian)
