"""Feasible GLS with σ²(x) unknown in form (Robinson): a kernel regression of the squared OLS residuals gives it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from estimators.linear.feasible_gls import first_step
from estimators.linear.gls import GLSFit, wls
from estimators.nonparametric.bandwidth import Bandwidth
from estimators.nonparametric.cloud import as_cloud
from estimators.nonparametric.kernels import kernel_named
from estimators.nonparametric.regression import regression_bandwidth
from estimators.nonparametric.smoother import LocalFit

# The weight, in observations, that the overall mean of e² has everywhere. It keeps a lone point's variance above zero.
PRIOR_WEIGHT = 0.1


@dataclass(frozen=True, eq=False, kw_only=True)
class KernelGLSFit(GLSFit):
    bandwidth: Bandwidth


def kernel_fgls(
    y: ArrayLike,
    X: ArrayLike,
    drivers: ArrayLike,
    *,
    bandwidth: ArrayLike | str = "silverman",
    kernel: str = "gaussian",
    names: Sequence[str] | None = None,
    driver_names: Sequence[str] | None = None,
) -> KernelGLSFit:
    """The variance is a function of `drivers`, which hold no constant. `X` holds its own.

    Each observation is left out of its own variance, so that its weight does not depend on its error.
    """
    first, shape = first_step(y, X, names), kernel_named(kernel)
    cloud = as_cloud(drivers, driver_names, first.resid[..., None, :] ** 2)
    chosen = regression_bandwidth(bandwidth, cloud, shape)
    smooth = LocalFit(shape.bump, cloud.in_bandwidths(chosen.h), cloud.y, leave_out=True)
    local, weight = np.nan_to_num(smooth.fitted[:, 0]).clip(min=0), smooth.weight.clip(min=0)
    variance = (weight * local + PRIOR_WEIGHT * cloud.y.mean(axis=-1)) / (weight + PRIOR_WEIGHT)
    fit = wls(first.y, first.X, cloud.stack.restored(variance, chosen.ok), names=first.names)
    return KernelGLSFit(**vars(replace(fit, method="Kernel feasible GLS")), bandwidth=chosen.restored(cloud))
