"""Ichimura's estimator for  y = G(x'β) + ε  with G unknown:  β̂ minimises Σ (yᵢ − Ĝ₋ᵢ(xᵢ'β))².

Ĝ₋ᵢ is the Nadaraya–Watson fit on the index without observation i. G absorbs any constant and any scale, so the
search is over directions in which the index has SD 1, and the result is divided by its first coefficient.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, Mask, regression_sample, times
from estimators.core.errors import EstimationError
from estimators.core.linalg import identity_unless, positive_inverse
from estimators.core.optimiser import Local, Minimum, gauss_newton, minimise
from estimators.core.results import Estimate
from estimators.core.stack import ALL, Rows
from estimators.core.verdicts import found_samples, identified_samples
from estimators.nonparametric.bandwidth import Bandwidth, Chosen
from estimators.nonparametric.cloud import Cloud
from estimators.nonparametric.curve import CurveEstimate
from estimators.nonparametric.kernels import KERNELS
from estimators.nonparametric.regression import local_linear, regression_bandwidth
from estimators.nonparametric.sums import NEGLIGIBLE, kernel_sums
from estimators.nonparametric.trimming import densest
from estimators.nonparametric.whitening import whitened

GAUSSIAN = KERNELS["gaussian"]
MOST_STEPS = 60


@dataclass(frozen=True, eq=False, kw_only=True)
class IndexFit(Estimate):
    """The first coefficient is 1, with no error. `bandwidth` is in SDs of the index."""

    bandwidth: Bandwidth
    y: Array = field(repr=False)
    index: Array = field(repr=False)
    kept: Mask = field(repr=False)

    def curve(self, at: ArrayLike | None = None, *, bandwidth: ArrayLike | str = "cv") -> CurveEstimate:
        """G: the local linear regression of y on x'β̂."""
        return local_linear(self.y, self.index[..., None], at, bandwidth=bandwidth, names=["index"])


@dataclass(frozen=True, eq=False)
class _Problem:
    """`frame` holds orthonormal columns: the starting direction, and then those in which the search moves."""

    cloud: Cloud
    kept: Mask
    frame: Array
    h: Array

    def direction(self, params: Array, rows: Rows) -> tuple[Array, Array]:
        """The unit vector, `(m, k)`, and its derivatives."""
        frame, length = self.frame[rows], np.sqrt(1 + np.vecdot(params, params))[:, None]
        unit = (frame[..., 0] + times(frame[..., 1:], params)) / length
        return unit, (frame[..., 1:] - unit[:, :, None] * (params / length)[:, None]) / length[..., None]

    def errors(self, params: Array, rows: Rows) -> tuple[Array, Array]:
        """Ĝ₋ᵢ − yᵢ and its derivatives, Σⱼ Kᵢⱼ (vᵢ − vⱼ)(wᵢ − wⱼ)(Ĝᵢ − yⱼ) / Σⱼ Kᵢⱼ,  where w = ∂v/∂θ."""
        unit, turn = self.direction(params, rows)
        x, y, kept = self.cloud.x[rows] / self.h[rows, :, None], self.cloud.y[rows], self.kept[rows]
        v, w, one = unit[:, None] @ x, turn.mT @ x, np.ones(y.shape)
        moments = np.concatenate([one, v, w, v * w], axis=1)
        sums = kernel_sums(GAUSSIAN.bump, v, np.concatenate([moments, moments * y], axis=1), leave_out=True)
        plain, with_y = np.split(sums, 2, axis=1)
        # y is centred, so an observation with no neighbours is predicted by the mean.
        total = plain[:, :1] + NEGLIGIBLE
        fitted = with_y[:, :1] / total
        by_one, by_v, by_w, by_vw = np.split(fitted * plain - with_y, [1, 2, 2 + w.shape[1]], axis=1)
        slopes = (v * w * by_one - w * by_v - v * by_w + by_vw) / total
        return (fitted - y)[:, 0] * kept, (slopes * kept[:, None]).mT

    def objective(self, params: Array, rows: Rows) -> Local:
        local = gauss_newton(*self.errors(params, rows))
        return local._replace(unit=local.value / self.cloud.n)


def ichimura(
    y: ArrayLike,
    X: ArrayLike,
    *,
    bandwidth: float | str = "silverman",
    trim: float = 0.02,
    names: Sequence[str] | None = None,
) -> IndexFit:
    """`X` has no constant; its first column must be continuous and matter. The kernel is Gaussian.

    The share `trim` of rows furthest from the mean of x serve only as neighbours. Errors are robust.
    """
    y, X, names = regression_sample(y, X, names)
    if len(names) < 2:
        raise EstimationError("one_regressor")
    cloud, to_params = whitened(y, X, names)
    stack, origin = cloud.stack, np.zeros((cloud.stack.size, len(names) - 1))
    kept = densest(1 / (1 + (cloud.x**2).sum(axis=1)), trim)

    def search(unit: Array, rule: float | str) -> tuple[_Problem, Chosen, Minimum]:
        chosen = regression_bandwidth(rule, replace(cloud, x=unit[:, None] @ cloud.x, names=("index",)), GAUSSIAN)
        problem = _Problem(cloud, kept, np.linalg.qr(unit[..., None], mode="complete")[0], chosen.h)
        found = minimise(
            problem.objective, origin, tolerance=1e-9, most_steps=MOST_STEPS, longest_step=0.3, secant=True
        )
        return problem, chosen, found

    start = _start(cloud, kept)
    if isinstance(bandwidth, str) and bandwidth == "cv":
        # Cross-validation needs an index to smooth on, so a first fit uses the rule.
        pilot, _, found = search(start, "silverman")
        start = pilot.direction(found.params, ALL)[0]
    problem, chosen, found = search(start, bandwidth)

    ok = chosen.ok & found_samples(found, stack, "Ichimura's estimator", MOST_STEPS)
    (unit, turn), (shortfall, slopes) = problem.direction(found.params, ALL), problem.errors(found.params, ALL)
    curvature = slopes.mT @ slopes
    ok = ok & identified_samples(curvature, stack, names[1:])
    raw = times(to_params, unit)
    params = raw / raw[:, :1]
    jacobian = (to_params - params[:, :, None] * to_params[:, :1]) @ turn / raw[:, :1, None]
    influence = jacobian @ positive_inverse(curvature) @ (slopes.mT * shortfall[:, None])
    estimates = stack.restored(params, ok)
    return IndexFit(
        method="Ichimura",
        names=names,
        params=estimates,
        cov=stack.restored(influence @ influence.mT, ok),
        cov_type="sandwich",
        nobs=cloud.n,
        df=np.inf,
        ok=ok.reshape(stack.shape),
        bandwidth=chosen.restored(cloud),
        y=y,
        index=times(X, estimates),
        kept=kept.reshape(*stack.shape, -1),
    )


def _start(cloud: Cloud, kept: Mask) -> Array:
    """OLS finds a G that rises or falls. The residuals' principal curvature finds one that turns. The better leads."""
    x, y = cloud.x, cloud.y
    linear = (y @ x.mT)[:, 0] / cloud.n
    bends, axes = np.linalg.eigh(identity_unless(cloud.ok, (x * (y - linear[:, None] @ x)) @ x.mT))
    curved = np.take_along_axis(axes, np.abs(bends).argmax(axis=-1)[:, None, None], axis=-1)[..., 0]
    length = np.linalg.norm(linear, axis=-1, keepdims=True)
    candidates = np.where(length > 0, linear / length.clip(min=1e-300), curved), curved

    def unexplained(unit: Array) -> Array:
        """By a cubic in the index."""
        index = unit[:, None] @ x
        powers = np.concatenate([np.ones(y.shape), index, index**2, index * index**2], axis=1) * kept[:, None]
        moments = (y @ powers.mT)[:, 0]
        return np.nan_to_num(-np.vecdot(moments, times(positive_inverse(powers @ powers.mT), moments)))

    return np.where((unexplained(candidates[0]) <= unexplained(candidates[1]))[:, None], *candidates)
