"""Local polynomial fits on flat stacks: the weighted mean, or the weighted line, of the values near each point."""

from dataclasses import dataclass

import numpy as np

from estimators.core.arrays import Array
from estimators.core.lazy import cached_property
from estimators.core.linalg import positive_solve
from estimators.nonparametric.kernels import Bump
from estimators.nonparametric.sums import NEGLIGIBLE, kernel_sums


@dataclass(frozen=True, eq=False)
class LocalFit:
    """`data` is `(m, d, n)` and `points` `(m, d, p)`, both in bandwidths; `values` is `(m, q, n)`.

    Without `points` the fit is at the data. `degree` is 0 for Nadaraya–Watson, and 1 for local linear.
    """

    bump: Bump
    data: Array
    values: Array
    degree: int = 0
    points: Array | None = None
    leave_out: bool = False

    @cached_property
    def _terms(self) -> Array:
        return _polynomial(self.data, self.degree)

    @cached_property
    def _sums(self) -> tuple[Array, Array]:
        """Σ K tt' and Σ K t v', as `(m, p, r, r)` and `(m, p, r, q)`, where t holds the polynomial's r terms."""
        r, centred = self._terms.shape[1], self.values - self._level
        products = _products(self._terms, np.concatenate([self._terms, centred], axis=1))
        sums = kernel_sums(self.bump, self.data, products, self.points, self.leave_out)
        both = np.moveaxis(sums.reshape(len(sums), r, -1, sums.shape[-1]), -1, 1)
        return both[..., :r], both[..., r:]

    @cached_property
    def _level(self) -> Array:
        return self.values.mean(axis=-1, keepdims=True)

    @property
    def weight(self) -> Array:
        """`(m, p)`: each point's neighbours, counted in observations at zero distance."""
        return self._sums[0][..., 0, 0] / self.bump.peak ** self.data.shape[1]

    @cached_property
    def _loadings(self) -> Array:
        """`(m, p, r)`: a, such that observation j has the weight Kⱼ a'tⱼ. NaN where the neighbours are too few."""
        moments = self._sums[0]
        total = np.where(self.weight > NEGLIGIBLE, moments[..., 0, 0], np.nan)[..., None]
        if not self.degree:
            return 1 / total
        mean = moments[..., 0, 1:] / total
        variance = moments[..., 1:, 1:] / total[..., None] - mean[..., :, None] * mean[..., None, :]
        # A line through one neighbour alone has a variance of mere rounding error.
        noise = 1e-13 * (1 + mean**2) / np.minimum(self.weight, 1)[..., None].clip(min=NEGLIGIBLE)
        distinct = (np.diagonal(variance, axis1=-2, axis2=-1) > 1e3 * noise).all(axis=-1)
        at = (self.data if self.points is None else self.points).mT
        tilt = positive_solve(np.where(distinct[..., None, None], variance, np.nan), at - mean)
        return np.concatenate([1 - np.vecdot(tilt, mean)[..., None], tilt], axis=-1) / total

    @cached_property
    def fitted(self) -> Array:
        """`(m, q, p)`."""
        return self._level + np.einsum("mpr,mprq->mqp", self._loadings, self._sums[1])

    def variance(self, noise: Array) -> Array:
        """`(m, p)`: Σ weightⱼ² noiseⱼ, the variance of the fit to values whose own variances are `(m, n)`."""
        r = self._terms.shape[1]
        sums = kernel_sums(
            self.bump.squared(), self.data, _products(self._terms, self._terms * noise[:, None]), self.points
        )
        form = np.einsum("mpr,mrsp,mps->mp", self._loadings, sums.reshape(len(sums), r, r, -1), self._loadings)
        return np.maximum(form, 0)


def _polynomial(data: Array, degree: int) -> Array:
    ones = np.ones((len(data), 1, data.shape[-1]))
    return np.concatenate([ones, data], axis=1) if degree else ones


def _products(left: Array, right: Array) -> Array:
    return (left[:, :, None] * right[:, None]).reshape(len(left), -1, left.shape[-1])
