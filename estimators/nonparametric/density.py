"""Density estimates:  f̂(x) = Σ K((x − Xᵢ)/h) / nh.  In d dimensions K is a product, and nh becomes n h₁ ⋯ h_d.

The naive estimator has K = 1 on [−½, ½]. A histogram counts in fixed bins, not in a window centred on x.
"""

from collections.abc import Sequence
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, as_floats
from estimators.core.errors import EstimationError
from estimators.nonparametric.bandwidth import Chosen, choose_bandwidth, spreads
from estimators.nonparametric.cloud import Cloud, as_cloud
from estimators.nonparametric.curve import CurveEstimate
from estimators.nonparametric.kernels import KERNELS, Bump, Kernel, kernel_named
from estimators.nonparametric.sums import kernel_sums

# No density's best bandwidth is much above the normal rule, so the search ends at four times Silverman's.
HIGHEST = 2.0


def kernel_density(
    x: ArrayLike,
    at: ArrayLike | None = None,
    *,
    bandwidth: ArrayLike | str = "silverman",
    kernel: str = "gaussian",
    names: Sequence[str] | None = None,
) -> CurveEstimate:
    """`x` is `(..., n, d)`, or one variable; `at` is `(p, d)`, and by default the data."""
    cloud, shape = as_cloud(x, names), kernel_named(kernel)
    chosen = choose_bandwidth(bandwidth, cloud, shape, partial(_cross_validation, cloud, shape), HIGHEST)
    points = cloud.x if at is None else cloud.points(at)
    places = None if at is None else cloud.in_bandwidths(chosen.h, points)
    return _estimate("Kernel density", cloud, chosen, shape.bump, cloud.in_bandwidths(chosen.h), points, places)


def naive_density(
    x: ArrayLike,
    at: ArrayLike | None = None,
    *,
    width: ArrayLike | str = "silverman",
    names: Sequence[str] | None = None,
) -> CurveEstimate:
    """The share of the data in a window of this `width` around each point, divided by the width."""
    return kernel_density(x, at, bandwidth=width, kernel="uniform", names=names)


def histogram(
    x: ArrayLike,
    at: ArrayLike | None = None,
    *,
    width: ArrayLike | None = None,
    origin: ArrayLike = 0.0,
    names: Sequence[str] | None = None,
) -> CurveEstimate:
    """Bins are [origin + jh, origin + (j + 1)h). Without a `width`, Scott's rule: 3.49 σ n^(−1/3) for d = 1."""
    cloud, start = as_cloud(x, names), np.atleast_1d(as_floats(origin, "origin"))
    d, ok = cloud.dimensions, cloud.ok
    if start.shape not in ((1,), (d,)) or not np.isfinite(start).all():
        raise EstimationError("shape", name="origin", shape=start.shape, expected=f"() or ({d},), and finite")
    if width is None:
        h = 2 * (3 * np.pi ** (d / 2) / cloud.n) ** (1 / (d + 2)) * spreads(cloud, robust=False)
        h, ok = np.nan_to_num(h, nan=1.0), ok & np.isfinite(h).all(axis=-1)
    else:
        h = cloud.widths(width, "width")
    points = cloud.x if at is None else cloud.points(at)
    # Rounding first keeps a value on an edge, such as 0.3 with bins of 0.1, in the bin to its right.
    bins, places = (np.floor(((values - start[:, None]) / h[..., None]).round(9)) for values in (cloud.x, points))
    chosen = Chosen(h, "scott" if width is None else "given", np.zeros(len(h)), ok)
    return _estimate("Histogram", cloud, chosen, KERNELS["uniform"].bump, bins, points, places)


def density_cross_validation(x: ArrayLike, bandwidth: ArrayLike, *, kernel: str = "gaussian") -> Array:
    """∫f̂² − (2/n) Σ f̂₋ᵢ(Xᵢ). Its mean is the mean integrated squared error less ∫f², which is free of h."""
    cloud = as_cloud(x, None)
    return cloud.stack.restored(_cross_validation(cloud, kernel_named(kernel), cloud.widths(bandwidth)), cloud.ok)


def _cross_validation(cloud: Cloud, kernel: Kernel, h: Array) -> Array:
    data, ones, n = cloud.in_bandwidths(h), np.ones((len(h), 1, cloud.n)), cloud.n
    squared = kernel_sums(kernel.convolved, data, ones).mean(axis=(1, 2)) / n
    left_out = kernel_sums(kernel.bump, data, ones, leave_out=True).mean(axis=(1, 2)) / (n - 1)
    return (squared - 2 * left_out) / h.prod(axis=-1)


def _estimate(
    method: str, cloud: Cloud, chosen: Chosen, bump: Bump, data: Array, points: Array, places: Array | None
) -> CurveEstimate:
    """f̂ is the mean of n bumps, so its variance is theirs over n. `places` are the `points` in the units of `data`."""
    stack, n, volume = cloud.stack, cloud.n, chosen.h.prod(axis=-1, keepdims=True)

    def mean_of(function: Bump) -> Array:
        return kernel_sums(function, data, np.ones((stack.size, 1, n)), places)[:, 0] / n

    height = mean_of(bump)
    return CurveEstimate(
        method=method,
        names=cloud.names,
        at=points.mT.reshape(*stack.shape, -1, cloud.dimensions),
        value=stack.restored(height / volume, chosen.ok),
        bandwidth=chosen.restored(cloud),
        nobs=n,
        ok=chosen.ok.reshape(stack.shape),
        variance=lambda: stack.restored((mean_of(bump.squared()) - height**2) / (n - 1) / volume**2, chosen.ok),
    )
