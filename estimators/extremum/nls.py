"""Nonlinear least squares:  θ̂ minimises Σ (yᵢ − h(xᵢ; θ))²,  and  Var(θ̂) ≈ σ²(J'J)⁻¹  with J = ∂h/∂θ'.

Near θ̂ the model is a linear regression on J, and every kind of standard error is that regression's.
Several equations minimise Σ eᵢ'Weᵢ, and W = Σ⁻¹ is best.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, Mask, as_floats, as_outcome, column_names, require_observations, times
from estimators.core.derivatives import observation_slopes
from estimators.core.errors import EstimationError
from estimators.core.linalg import cholesky, invert_triangular, positive_inverse
from estimators.core.optimiser import Local, gauss_newton, minimise
from estimators.core.results import Estimate
from estimators.core.stack import ALL, ModelFunction, Rows, Stack, StackedData, stacked_data
from estimators.core.verdicts import found_samples, identified_samples
from estimators.core.weights import weight_root
from estimators.extremum.regression_likelihoods import rough_logs
from estimators.linear.ols import OLSFit, ols

# From parameters and their samples' places in the stack to residuals and the residuals' derivatives.
Residuals = Callable[[Array, Rows], tuple[Array, Array]]


@dataclass(frozen=True, eq=False, kw_only=True)
class NLSFit(Estimate):
    """`linearised` is the OLS fit of the residuals on J."""

    y: Array = field(repr=False)
    linearised: OLSFit = field(repr=False)

    @property
    def resid(self) -> Array:
        return self.linearised.y

    @property
    def fitted(self) -> Array:
        return self.y - self.resid

    @property
    def sigma2(self) -> Array:
        """e'e/(n − k)."""
        return self.linearised.sigma2

    def with_cov(self, cov: str, *, lags: int | None = None, clusters: ArrayLike | None = None) -> Self:
        """The same estimates with another kind of standard error, as for OLS."""
        linearised = self.linearised.with_cov(cov, lags=lags, clusters=clusters)
        return replace(self, linearised=linearised, cov=linearised.cov, cov_type=cov, df=linearised.df)


@dataclass(frozen=True, eq=False, kw_only=True)
class SystemNLSFit(Estimate):
    """`resid` is `(..., n, s)`, and `sigma` is its covariance, divided by n."""

    resid: Array = field(repr=False)
    sigma: Array


def nls(
    mean: ModelFunction,
    start: ArrayLike,
    y: ArrayLike,
    data: Sequence[ArrayLike],
    *,
    jacobian: ModelFunction | None = None,
    names: Sequence[str] | None = None,
    cov: str = "classical",
    lags: int | None = None,
    clusters: ArrayLike | None = None,
) -> NLSFit:
    """`mean(params, *data)` maps `(m, k)` parameters to `(m, n)`, and `jacobian` to `(m, n, k)`."""
    y = as_outcome(y)
    sample = stacked_data(data, y.shape)
    stack, first = sample.stack, sample.stack.starting_values(start)
    names = column_names(names, first.shape[-1], "theta")
    errors = _errors(mean, jacobian, y, sample, len(names))
    params, ok = _least_squares(errors, first, stack, names)
    shortfall, slopes = errors(params, ALL)
    linearised = ols(stack.restored(-shortfall, ok), stack.restored(slopes, ok), names=names)
    ok = ok & linearised.ok.ravel()
    fit = NLSFit(
        method="NLS",
        names=names,
        params=stack.restored(params, ok),
        cov=linearised.cov,
        cov_type="classical",
        nobs=sample.n,
        df=linearised.df,
        ok=ok.reshape(stack.shape),
        y=y,
        linearised=linearised,
    )
    return fit.with_cov(cov, lags=lags, clusters=clusters)


def exponential_nls(y: ArrayLike, X: ArrayLike, *, names: Sequence[str] | None = None) -> NLSFit:
    """NLS for E(y | x) = exp(x'β)."""
    linear = ols(y, X, names=names)
    stack, basis = Stack(linear.ok.shape), linear.basis
    y = np.broadcast_to(linear.y, (*stack.shape, linear.nobs))
    # As in `regression_ml`, the search runs on an orthonormal basis of X.
    fit = nls(
        lambda beta, Q: np.exp(times(Q, beta)),
        times(basis.mT, rough_logs(np.maximum(y, 0), stack, "NLS")),
        y,
        [basis],
        jacobian=lambda beta, Q: Q * np.exp(times(Q, beta))[..., None],
        names=linear.names,
    )
    linearised = ols(fit.resid, linear.X * fit.fitted[..., None], names=linear.names)
    return replace(fit, params=times(linear.r_inverse, fit.params), linearised=linearised).with_cov("classical")


def system_nls(
    means: ModelFunction,
    start: ArrayLike,
    y: ArrayLike,
    data: Sequence[ArrayLike],
    *,
    jacobian: ModelFunction | None = None,
    weight: ArrayLike | str = "estimated",
    names: Sequence[str] | None = None,
) -> SystemNLSFit:
    """`y` is `(..., n, s)`; `means` gives `(m, n, s)`, and `jacobian` gives `(m, n, s, k)`.

    `weight` is an s × s matrix, `"identity"`, or `"estimated"`: Σ̂⁻¹ from a first fit with the identity.
    Standard errors are right for any weight, if the errors' covariance is the same in every row.
    """
    y = as_floats(y, "y")
    if y.ndim < 2:
        raise EstimationError("shape", name="y", shape=y.shape, expected="(..., n, s)")
    sample = stacked_data(data, y.shape[:-1])
    stack, (n, s), params = sample.stack, y.shape[-2:], sample.stack.starting_values(start)
    names = column_names(names, params.shape[-1], "theta")
    errors = _errors(means, jacobian, y, sample, len(names))

    def whitened(root: Array, params: Array, rows: Rows) -> tuple[Array, Array]:
        shortfall, slopes = errors(params, rows)
        by_equation = np.moveaxis(slopes, (-1, -2), (1, 2))
        flat_slopes = (root[rows, None] @ by_equation).reshape(len(params), len(names), s * n).mT
        return (root[rows] @ shortfall.mT).reshape(len(params), s * n), flat_slopes

    def error_covariance(params: Array) -> tuple[Array, Array]:
        shortfall = errors(params, ALL)[0]
        return shortfall, shortfall.mT @ shortfall / n

    root = weight_root(weight, s, stack, ("identity", "estimated"))
    params, ok = _least_squares(partial(whitened, root), params, stack, names)
    if isinstance(weight, str) and weight == "estimated":
        root = invert_triangular(cholesky(error_covariance(params)[1])).mT
        stack.insist(np.isfinite(root).all(axis=(1, 2)), EstimationError("singular_moments"))
        params, ok = _least_squares(partial(whitened, root), params, stack, names)

    (shortfall, sigma), slopes = error_covariance(params), whitened(root, params, ALL)[1].mT
    mixed = ((root @ sigma @ root.mT)[:, None] @ slopes.reshape(-1, len(names), s, n)).reshape(slopes.shape)
    bread = positive_inverse(slopes @ slopes.mT)
    return SystemNLSFit(
        method="System NLS",
        names=names,
        params=stack.restored(params, ok),
        cov=stack.restored(bread @ (slopes @ mixed.mT) @ bread, ok),
        cov_type="classical",
        nobs=n,
        df=np.inf,
        ok=ok.reshape(stack.shape),
        resid=stack.restored(-shortfall, ok),
        sigma=stack.restored(sigma, ok),
    )


def _errors(mean: ModelFunction, jacobian: ModelFunction | None, y: Array, sample: StackedData, k: int) -> Residuals:
    """h − y and its derivatives."""
    shape = y.shape[len(sample.stack.shape) :]
    require_observations(sample.n, k)
    sample.stack.insist(np.isfinite(y), EstimationError("not_finite", columns="y"))
    outcome = sample.stack.flat(y, len(shape))

    def at(params: Array, rows: Rows) -> tuple[Array, Array]:
        def fitted(params: Array) -> Array:
            return sample.call(mean, params, rows, "the mean", *shape)

        if jacobian is None:
            return fitted(params) - outcome[rows], observation_slopes(fitted, params)
        return fitted(params) - outcome[rows], sample.call(jacobian, params, rows, "jacobian", *shape, k)

    return at


def _least_squares(errors: Residuals, start: Array, stack: Stack, names: Sequence[str]) -> tuple[Array, Mask]:
    def objective(params: Array, rows: Rows) -> Local:
        shortfall, slopes = errors(params, rows)
        local = gauss_newton(shortfall, slopes)
        return local._replace(unit=local.value / shortfall.shape[-1])

    found = minimise(objective, start, secant=True)
    with np.errstate(all="ignore"):
        stack.insist(np.isfinite(found.value), EstimationError("bad_start", what="NLS"))
        ok = identified_samples(objective(found.params, ALL).curvature, stack, names)
    ok = ok & found_samples(found, stack, "NLS")
    return np.where(ok[:, None], found.params, np.nan), ok
