"""Kernel regression: at each point x, least squares with the weights Kᵢ = K((xᵢ − x)/h).

Nadaraya–Watson fits a constant:   m̂(x) = Σ Kᵢyᵢ / Σ Kᵢ
local linear fits a line:          m̂(x) = â,  where (â, b̂) minimise Σ Kᵢ (yᵢ − a − b'(xᵢ − x))²
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, as_outcome
from estimators.nonparametric.bandwidth import Chosen, choose_bandwidth
from estimators.nonparametric.cloud import Cloud, as_cloud
from estimators.nonparametric.curve import CurveEstimate
from estimators.nonparametric.kernels import Kernel, kernel_named
from estimators.nonparametric.smoother import LocalFit

# At 32 times the rule a fit is all but global: the mean, or the OLS line.
HIGHEST = 5.0
# Cross-validation does not score this share at each end of each variable, where a few lone points would decide.
CV_TRIM = 0.025


def nadaraya_watson(
    y: ArrayLike,
    X: ArrayLike,
    at: ArrayLike | None = None,
    *,
    bandwidth: ArrayLike | str = "cv",
    kernel: str = "gaussian",
    names: Sequence[str] | None = None,
) -> CurveEstimate:
    """`X` is `(..., n, d)` with no constant, or one variable; `at` is `(p, d)`, and by default the data."""
    return _regression(0, as_cloud(X, names, as_outcome(y)[..., None, :]), at, bandwidth, kernel_named(kernel))


def local_linear(
    y: ArrayLike,
    X: ArrayLike,
    at: ArrayLike | None = None,
    *,
    bandwidth: ArrayLike | str = "cv",
    kernel: str = "gaussian",
    names: Sequence[str] | None = None,
) -> CurveEstimate:
    """As `nadaraya_watson`, but free of bias from the slope, at the edges too."""
    return _regression(1, as_cloud(X, names, as_outcome(y)[..., None, :]), at, bandwidth, kernel_named(kernel))


def regression_cross_validation(
    y: ArrayLike,
    X: ArrayLike,
    bandwidth: ArrayLike,
    *,
    linear: bool = False,
    kernel: str = "gaussian",
    trim: float = CV_TRIM,
) -> Array:
    """The mean squared error in predicting each y from the others."""
    cloud = as_cloud(X, None, as_outcome(y)[..., None, :])
    scores = _cross_validation(cloud, kernel_named(kernel), int(linear), cloud.widths(bandwidth), _scored(cloud, trim))
    return cloud.stack.restored(scores, cloud.ok)


def regression_bandwidth(bandwidth: ArrayLike | str, cloud: Cloud, kernel: Kernel, degree: int = 0) -> Chosen:
    """For the regression of the cloud's first response."""
    scored = _scored(cloud, CV_TRIM) if isinstance(bandwidth, str) and bandwidth == "cv" else np.ones(1)
    return choose_bandwidth(
        bandwidth, cloud, kernel, lambda h: _cross_validation(cloud, kernel, degree, h, scored), HIGHEST
    )


def _scored(cloud: Cloud, trim: float) -> Array:
    low, high = np.quantile(cloud.x, [trim, 1 - trim], axis=-1, keepdims=True)
    inside = ((low <= cloud.x) & (cloud.x <= high)).all(axis=1)
    inside |= ~inside.any(axis=-1, keepdims=True)
    return inside / inside.sum(axis=-1, keepdims=True)


def _cross_validation(cloud: Cloud, kernel: Kernel, degree: int, h: Array, scored: Array) -> Array:
    y = cloud.y[:, :1]
    return np.vecdot(_prediction_errors(LocalFit(kernel.bump, cloud.in_bandwidths(h), y, degree)) ** 2, scored)


def _prediction_errors(fit: LocalFit) -> Array:
    """`(m, n)`, leaving each observation out. One with no neighbours is predicted by the overall mean."""
    y, predicted = fit.values[:, 0], replace(fit, points=None, leave_out=True).fitted[:, 0]
    return y - np.where(np.isnan(predicted), y.mean(axis=-1, keepdims=True), predicted)


def _regression(
    degree: int, cloud: Cloud, at: ArrayLike | None, bandwidth: ArrayLike | str, kernel: Kernel
) -> CurveEstimate:
    stack, points = cloud.stack, cloud.x if at is None else cloud.points(at)
    chosen = regression_bandwidth(bandwidth, cloud, kernel, degree)
    places = None if at is None else cloud.in_bandwidths(chosen.h, points)
    fit = LocalFit(kernel.bump, cloud.in_bandwidths(chosen.h), cloud.y, degree, places)
    return CurveEstimate(
        method="Local linear" if degree else "Nadaraya–Watson",
        names=cloud.names,
        at=points.mT.reshape(*stack.shape, -1, cloud.dimensions),
        value=stack.restored(fit.fitted[:, 0], chosen.ok),
        bandwidth=chosen.restored(cloud),
        nobs=cloud.n,
        ok=chosen.ok.reshape(stack.shape),
        # As in HC3, leave-one-out residuals stand in for the errors.
        variance=lambda: stack.restored(fit.variance(_prediction_errors(fit) ** 2), chosen.ok),
    )
