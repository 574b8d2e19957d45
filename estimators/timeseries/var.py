"""A VAR by OLS. Every equation has the same regressors, so this is also GLS, and ML given the first p periods.

Var(coefficients) = Σ ⊗ (X'X)⁻¹
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, Mask, as_floats, column_names, flag, join, require_count
from estimators.core.criteria import akaike, schwarz
from estimators.core.errors import EstimationError
from estimators.core.inference import wald_test
from estimators.core.linalg import full_rank_samples, identity_unless, invert_triangular, triangular_factor
from estimators.core.results import Estimate, HypothesisTest
from estimators.timeseries.fit import Forecast, near_circle
from estimators.timeseries.series import as_vector_series, checked_order
from estimators.timeseries.vector_process import MOST_STEPS, VAR


@dataclass(frozen=True, eq=False, kw_only=True)
class VARFit(Estimate):
    """`params` run equation by equation, named like `inf:Intercept` and `inf:L1.unem`."""

    process: VAR
    variables: tuple[str, ...]
    y: Array = field(repr=False)
    X: Array = field(repr=False)
    loglik: Array
    trimmed: tuple[int, int]

    @property
    def order(self) -> int:
        return self.process.coefficients.shape[-3]

    @property
    def resid(self) -> Array:
        by_equation = self.params.reshape(*self.ok.shape, len(self.variables), -1)
        return self.y[..., self.order :, :] - self.X @ by_equation.mT

    @property
    def parameter_count(self) -> int:
        return len(self.names) + len(self.variables) * (len(self.variables) + 1) // 2

    @property
    def aic(self) -> Array:
        return akaike(self.loglik, self.parameter_count)

    @property
    def bic(self) -> Array:
        return schwarz(self.loglik, self.parameter_count, self.nobs)

    @property
    def near_unit_root(self) -> Mask:
        return near_circle(self.process.eigenvalues, self.nobs)

    def granger(self, cause: str, effect: str) -> HypothesisTest:
        """The Wald test that no lag of `cause` enters the equation of `effect`."""
        lags = [f"{effect}:L{lag}.{cause}" for lag in range(1, self.order + 1)]
        return wald_test(self, lags, name="Granger")

    def forecast(self, steps: int) -> Forecast:
        """`(..., steps, k)`."""
        steps, process = require_count("steps", steps, 1, MOST_STEPS), self.process
        state = self.y[..., : -self.order - 1 : -1, :].reshape(*self.ok.shape, -1)
        with np.errstate(over="ignore", invalid="ignore"):
            mean = process.continued(state, np.repeat(process.intercept[..., None, :], steps, axis=-2))
            responses = process.impulse_responses(steps - 1, orthogonal=True)
            return Forecast(mean, np.sqrt(np.cumsum((responses**2).sum(axis=-1), axis=-2)))


def var(y: ArrayLike, order: int, *, constant: bool = True, names: Sequence[str] | None = None) -> VARFit:
    """A VAR(`order`) for `(..., n, k)` series. Σ is divided by the residual degrees of freedom."""
    values, p = as_floats(y, "y"), checked_order("order", order, 1)
    if values.ndim < 2 or not values.shape[-1]:
        raise EstimationError("shape", name="y", shape=values.shape, expected="(..., n, k)")
    k = values.shape[-1]
    variables, width = column_names(names, k, "y"), constant + p * k
    series = as_vector_series(values.mT, p + width + k, variables)
    values, n, stack = series.values.mT, series.n - p, series.ok.shape
    X = join(np.ones((n, int(constant))), *(values[..., p - lag : -lag, :] for lag in range(1, p + 1)))
    terms = ["Intercept"] * constant + [f"L{lag}.{name}" for lag in range(1, p + 1) for name in variables]

    factor = triangular_factor(X, values[..., p:, :])
    ok = np.asarray(series.ok & full_rank_samples(factor, [*terms, *variables]))
    factor = flag(identity_unless(ok, factor), ok, 2)
    r_inverse, leftover = invert_triangular(factor[..., :width, :width]), factor[..., width:, width:]
    by_equation = (r_inverse @ factor[..., :width, width:]).mT
    sigma = leftover.mT @ leftover / (n - width)
    lags = by_equation[..., int(constant) :].reshape(*stack, k, p, k).swapaxes(-3, -2)
    log_determinant = np.log(np.diagonal(leftover, axis1=-2, axis2=-1) ** 2 / n).sum(axis=-1)
    return VARFit(
        method="VAR",
        names=tuple(f"{equation}:{term}" for equation in variables for term in terms),
        params=by_equation.reshape(*stack, k * width),
        cov=np.einsum("...ij,...ab->...iajb", sigma, r_inverse @ r_inverse.mT).reshape(*stack, k * width, k * width),
        cov_type="classical",
        nobs=n,
        df=n - width,
        ok=ok,
        process=VAR(lags, sigma, by_equation[..., 0] if constant else 0.0),
        variables=variables,
        y=values,
        X=X,
        loglik=-n / 2 * (k * (np.log(2 * np.pi) + 1) + log_determinant),
        trimmed=series.trimmed,
    )
