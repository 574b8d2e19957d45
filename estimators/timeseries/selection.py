"""Choosing an order by AIC or BIC."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, flag, join, require_option
from estimators.core.criteria import akaike, schwarz
from estimators.core.errors import EstimationError
from estimators.core.linalg import triangular_factor
from estimators.timeseries.maximum_likelihood import arma
from estimators.timeseries.series import as_series, checked_order, lagged


@dataclass(frozen=True, eq=False)
class OrderComparison:
    """`loglik`, `aic` and `bic` are `(..., models)`, in the sequence of `orders`; NaN where a fit failed."""

    orders: tuple[tuple[int, int], ...]
    loglik: Array
    nobs: int

    @property
    def aic(self) -> Array:
        return akaike(self.loglik, self._parameter_counts)

    @property
    def bic(self) -> Array:
        return schwarz(self.loglik, self._parameter_counts, self.nobs)

    @property
    def _parameter_counts(self) -> Array:
        return np.sum(self.orders, axis=-1) + 2.0

    def best(self, criterion: str) -> Array:
        """The `(..., 2)` order with the least `"aic"` or `"bic"`. It is NaN if any model's fit failed."""
        require_option("criterion", criterion, ("aic", "bic"))
        values = getattr(self, criterion)
        return flag(np.array(self.orders, dtype=float)[values.argmin(axis=-1)], ~np.isnan(values).any(axis=-1), 1)


def compare_orders(y: ArrayLike, orders: Sequence[tuple[int, int]], *, thorough: bool = False) -> OrderComparison:
    """Each ARMA(p, q), with a mean, by exact ML."""
    if not len(orders):
        raise EstimationError("shape", name="orders", shape=(0,), expected="(models, 2)")
    fits = [arma(y, order, thorough=thorough) for order in orders]
    loglik = np.stack([fit.loglik for fit in fits], axis=-1)
    return OrderComparison(tuple(fit.order for fit in fits), loglik, fits[0].nobs)


def compare_ar_orders(y: ArrayLike, most: int) -> OrderComparison:
    """AR(0) to AR(`most`) by OLS, from one factorisation. All condition on the first `most` periods."""
    most = checked_order("most", most)
    series = as_series(y, 2 * most + 2)
    n = series.n - most
    factor = triangular_factor(join(np.ones((n, 1)), lagged(series.values, [*range(1, most + 1), 0], most)))
    # Row j of the last column is the part of y that regressor j is the first to explain.
    squares = np.cumsum(factor[..., :0:-1, -1] ** 2, axis=-1)[..., ::-1]
    with np.errstate(divide="ignore"):
        loglik = -n / 2 * (np.log(2 * np.pi * squares / n) + 1)
    return OrderComparison(tuple((p, 0) for p in range(most + 1)), loglik, n)
