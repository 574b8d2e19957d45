"""Robinson's estimator for  y = x'β + g(z) + ε.  Taking away the means given z removes g:

    y − E(y | z) = (x − E(x | z))'β + ε.

Leave-one-out kernel regressions estimate those means, and OLS does the rest.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, Mask, flag, join, regression_sample, require_observations, times
from estimators.core.errors import EstimationError
from estimators.core.linalg import vanished
from estimators.core.results import Estimate, estimate_fields
from estimators.linear.ols import OLSFit, ols
from estimators.nonparametric.bandwidth import Bandwidth
from estimators.nonparametric.cloud import Cloud, as_cloud
from estimators.nonparametric.curve import CurveEstimate
from estimators.nonparametric.kernels import kernel_named
from estimators.nonparametric.regression import local_linear, regression_bandwidth
from estimators.nonparametric.smoother import LocalFit
from estimators.nonparametric.trimming import densest


@dataclass(frozen=True, eq=False, kw_only=True)
class RobinsonFit(Estimate):
    """`partialled` is the OLS fit of y − Ê(y | z) on x − Ê(x | z), with zeros in the rows that are not `kept`."""

    partialled: OLSFit = field(repr=False)
    kept: Mask = field(repr=False)
    bandwidth: Bandwidth
    remainder: Array = field(repr=False)
    Z: Array = field(repr=False)
    z_names: tuple[str, ...]

    def with_cov(self, cov: str, *, lags: int | None = None, clusters: ArrayLike | None = None) -> Self:
        """The same estimates with another kind of standard error, as for OLS."""
        fit, k = self.partialled.with_cov(cov, lags=lags, clusters=clusters), len(self.names)
        # s² must not count the trimmed rows' zeros.
        factor = (self.nobs - k) / (self.kept.sum(axis=-1) - k).clip(min=1) if cov == "classical" else np.ones(())
        return replace(self, cov=factor[..., None, None] * fit.cov, cov_type=cov, df=fit.spec.large_sample_df)

    def curve(self, at: ArrayLike | None = None, *, bandwidth: ArrayLike | str = "cv") -> CurveEstimate:
        """g, with the constant in it: the local linear regression of y − x'β̂ on z."""
        return local_linear(self.remainder, self.Z, at, bandwidth=bandwidth, names=self.z_names)


def robinson(
    y: ArrayLike,
    X: ArrayLike,
    Z: ArrayLike,
    *,
    bandwidth: ArrayLike | str = "silverman",
    kernel: str = "gaussian",
    trim: float = 0.02,
    names: Sequence[str] | None = None,
    z_names: Sequence[str] | None = None,
) -> RobinsonFit:
    """g holds the constant, so `X` has none. The share `trim` of rows where z is sparsest is left out of the OLS."""
    y, X, names = regression_sample(y, X, names)
    cloud, shape = as_cloud(Z, z_names, join(X, y[..., None]).mT, "z"), kernel_named(kernel)
    stack = cloud.stack

    def partial_out(h: Array, ok: Mask) -> tuple[OLSFit, Mask]:
        smooth = LocalFit(shape.bump, cloud.in_bandwidths(h), cloud.y, leave_out=True)
        kept = densest(smooth.weight, trim)
        if not stack.shape:
            require_observations(int(kept.sum()), len(names))
        left = np.where(kept[:, None], cloud.y - smooth.fitted, 0)
        gone = vanished(left[:, :-1], cloud.y[:, :-1])
        stack.insist(~gone, EstimationError("absorbed_by_curve", columns=", ".join(np.array(names)[gone[0]])))
        left = stack.restored(left, ok & ~gone.any(axis=-1) & (kept.sum(axis=-1) > len(names)))
        return ols(left[..., -1, :], left[..., :-1, :].mT, names=names), kept.reshape(*stack.shape, -1)

    target: Cloud = cloud
    if isinstance(bandwidth, str) and bandwidth == "cv":
        # What matters is how well g is fitted, so a first β is taken out of y.
        pilot = regression_bandwidth("silverman", cloud, shape)
        first = np.nan_to_num(y - times(X, partial_out(pilot.h, pilot.ok)[0].params))
        target = replace(cloud, y=stack.flat(first, 1)[:, None])
    chosen = regression_bandwidth(bandwidth, target, shape)
    fit, kept = partial_out(chosen.h, chosen.ok)
    return RobinsonFit(
        **estimate_fields(fit, method="Robinson"),
        partialled=fit,
        kept=kept,
        bandwidth=chosen.restored(cloud),
        remainder=flag(y - times(X, fit.params), fit.ok, 1),
        Z=cloud.x.mT.reshape(*stack.shape, cloud.n, -1),
        z_names=cloud.names,
    ).with_cov("hc1")
