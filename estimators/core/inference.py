"""Tests of H₀: Rβ = r, and the delta method, for any `Estimate`.

W = (Rb − r)' (R V R')⁻¹ (Rb − r) → χ²(J),    F = W/J
"""

from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, as_floats, column_names, times
from estimators.core.derivatives import BEST_CHANGE, central_differences
from estimators.core.errors import EstimationError
from estimators.core.linalg import quadratic_form
from estimators.core.results import Estimate, HypothesisTest

Restrictions: TypeAlias = ArrayLike | Sequence[str]


def t_test(fit: Estimate, coefficient: int | str, value: float = 0.0) -> HypothesisTest:
    """The two-sided test that one coefficient equals `value`."""
    j = fit.position(coefficient)
    with np.errstate(divide="ignore", invalid="ignore"):
        return HypothesisTest("t", (fit.params[..., j] - value) / fit.se[..., j], "t", (fit.df,))


def wald_test(fit: Estimate, R: Restrictions, r: ArrayLike = 0.0, *, name: str = "Wald") -> HypothesisTest:
    """The χ² form. `R` is a `(J, k)` matrix, or the names of the coefficients to restrict."""
    matrix = _restriction_matrix(fit, R)
    target = as_floats(r, "r")
    if target.shape not in ((), (len(matrix),)):
        raise EstimationError("shape", name="r", shape=target.shape, expected=f"({len(matrix)},)")
    stat = quadratic_form(times(matrix, fit.params) - target, matrix @ fit.cov @ matrix.T, name)
    return HypothesisTest(name, stat, "chi2", (len(matrix),))


def f_test(fit: Estimate, R: Restrictions, r: ArrayLike = 0.0, *, name: str = "F") -> HypothesisTest:
    """The F form, exact for OLS with classical, normal errors."""
    wald = wald_test(fit, R, r, name=name)
    return HypothesisTest(name, wald.stat / wald.df[0], "F", (wald.df[0], fit.df))


def _restriction_matrix(fit: Estimate, R: Restrictions) -> Array:
    k = len(fit.names)
    if np.asarray(R).dtype.kind == "U":
        return np.eye(k)[[fit.position(str(name)) for name in np.atleast_1d(R)]]
    matrix = np.atleast_2d(as_floats(R, "R"))
    if matrix.ndim != 2 or matrix.shape[1] != k or not len(matrix):
        raise EstimationError("shape", name="R", shape=matrix.shape, expected=f"(J, {k})")
    return matrix


def delta_method(
    fit: Estimate,
    g: Callable[[Array], Array],
    jacobian: Callable[[Array], Array] | None = None,
    *,
    names: Sequence[str] | None = None,
) -> Estimate:
    """g(b) with covariance G V G', where G = ∂g/∂b'.

    `g` maps `(..., k)` to `(...)` or `(..., J)`. Without `jacobian`, G comes from central differences.
    Pass the result to `wald_test` to test a nonlinear restriction.
    """
    stack, k = fit.params.shape[:-1], len(fit.names)

    def evaluate(params: Array) -> Array:
        return np.reshape(g(params), (*stack, -1))

    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        value = evaluate(fit.params)
        if jacobian is None:
            slope = _numerical_jacobian(evaluate, fit)
        else:
            slope = np.reshape(jacobian(fit.params), (*stack, -1, k))
    return with_jacobian(fit, value, slope, names)


def with_jacobian(fit: Estimate, value: Array, slope: Array, names: Sequence[str] | None) -> Estimate:
    """The delta method, given g(b), `(..., J)`, and G, `(..., J, k)`."""
    with np.errstate(invalid="ignore", over="ignore"):
        cov = slope @ fit.cov @ slope.mT
    return Estimate(
        method=f"Delta method after {fit.method}",
        names=column_names(names, value.shape[-1], "g"),
        params=value,
        cov=cov,
        cov_type=fit.cov_type,
        nobs=fit.nobs,
        df=np.inf,
        ok=np.asarray(fit.ok & np.isfinite(value).all(axis=-1)),
    )


def _numerical_jacobian(g: Callable[[Array], Array], fit: Estimate) -> Array:
    # Steps follow each coefficient's own scale, so the units of the data do not matter.
    scale = np.maximum(np.abs(fit.params), 1e-3 * fit.se)
    return central_differences(g, fit.params, BEST_CHANGE * np.where(scale > 0, scale, 1.0))
