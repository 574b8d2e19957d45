"""The average derivative of m(x) = E(y | x), without estimating m. Integration by parts gives

    δ = E[m′(x)] = E[y ℓ(x)],    ℓ = −f′/f,    and δ is proportional to β if m(x) = G(x'β).

ℓ̂ comes from a leave-one-out Gaussian kernel density (Härdle and Stoker). Smoothing flattens f̂ and so shrinks ℓ̂.
Dividing by Σ ℓ̂x', which would be nI with the true ℓ, undoes that: it is IV of y on x, with ℓ̂ as instrument.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, Mask, regression_sample, require_option, times
from estimators.core.errors import EstimationError
from estimators.core.inference import with_jacobian
from estimators.core.linalg import identity_unless
from estimators.core.results import Estimate
from estimators.nonparametric.bandwidth import Bandwidth, Chosen
from estimators.nonparametric.cloud import MOST_DIMENSIONS
from estimators.nonparametric.kernels import KERNELS
from estimators.nonparametric.sums import kernel_sums
from estimators.nonparametric.trimming import densest
from estimators.nonparametric.whitening import whitened


@dataclass(frozen=True, eq=False, kw_only=True)
class AverageDerivativeFit(Estimate):
    """`bandwidth` is in SDs of the whitened regressors."""

    bandwidth: Bandwidth
    kept: Mask = field(repr=False)

    def ratios(self) -> Estimate:
        """δ over its first entry, as `ichimura` scales β."""
        with np.errstate(divide="ignore", invalid="ignore"):
            first = self.params[..., :1]
            ratios, identity = self.params / first, np.eye(len(self.names))
            return with_jacobian(
                self, ratios, (identity - ratios[..., None] * identity[0]) / first[..., None], self.names
            )


def average_derivative(
    y: ArrayLike,
    X: ArrayLike,
    *,
    bandwidth: float | str = "normal",
    trim: float = 0.02,
    rescale: bool = True,
    names: Sequence[str] | None = None,
) -> AverageDerivativeFit:
    """`X` is continuous, with no constant. The share `trim` of rows where f̂ is lowest serve only as neighbours."""
    y, X, names = regression_sample(y, X, names)
    if len(names) > MOST_DIMENSIONS:
        raise EstimationError("dimensions", count=len(names), most=MOST_DIMENSIONS)
    cloud, to_params = whitened(y, X, names)
    stack, (count, k, n), bump = cloud.stack, cloud.x.shape, KERNELS["gaussian"].bump
    if isinstance(bandwidth, str):
        require_option("bandwidth", bandwidth, ("normal",))
        # The normal rule for a density's gradient.
        h = np.full((count, k), (4 / ((k + 4) * n)) ** (1 / (k + 6)))
    else:
        h = cloud.widths(bandwidth)
    x, step = cloud.x, h[..., None]
    sums = kernel_sums(bump, x / step, np.concatenate([np.ones((count, 1, n)), x], axis=1), leave_out=True)
    kept = densest(sums[:, 0] / bump.peak**k, trim)
    share = kept[:, None] / np.where(kept[:, None], sums[:, :1], 1)
    local_mean = sums[:, 1:] * share
    score = (x - local_mean) * kept[:, None] / step**2

    def centred(values: Array) -> Array:
        total = kept.sum(axis=-1).clip(min=1)[:, None, None]
        return (values - (values * kept[:, None]).sum(axis=-1, keepdims=True) / total) * kept[:, None]

    slope = score @ centred(x).mT if rescale else kept.sum(axis=-1)[:, None, None] * np.eye(k)
    ok = cloud.ok & (np.linalg.svd(slope, compute_uv=False)[:, -1] > 1e-8 * n)
    stack.insist(ok, EstimationError("no_neighbours"))
    inverse = np.linalg.inv(identity_unless(ok, slope))
    delta = times(inverse, (score @ centred(cloud.y).mT)[..., 0])

    # An observation acts through its own term, and through the density at each of its neighbours.
    error = centred(cloud.y - delta[:, None] @ x if rescale else cloud.y)
    passed = kernel_sums(
        bump, x / step, error * share * np.concatenate([np.ones((count, 1, n)), local_mean], axis=1), leave_out=True
    )
    terms = centred(score) * error + (passed[:, 1:] - x * passed[:, :1]) / step**2
    if not rescale:
        terms -= delta[..., None] * kept[:, None]
    influence = to_params @ inverse @ terms
    return AverageDerivativeFit(
        method="Average derivative",
        names=names,
        params=stack.restored(times(to_params, delta), ok),
        cov=stack.restored(influence @ influence.mT, ok),
        cov_type="sandwich",
        nobs=n,
        df=np.inf,
        ok=ok.reshape(stack.shape),
        bandwidth=Chosen(h, bandwidth if isinstance(bandwidth, str) else "given", np.zeros(count), ok).restored(cloud),
        kept=kept.reshape(*stack.shape, -1),
    )
