"""Choosing h. With a Gaussian kernel, n observations and d variables:

normal      (4/(d + 2))^(1/(d+4)) σ n^(−1/(d+4)),  best if the data are normal; 1.06 σ n^(−1/5) for d = 1
silverman   the same with 0.9 for 1.06, and the smaller of σ and IQR/1.349, to allow for skew and several modes
cv          the multiple of Silverman's h that minimises a leave-one-out criterion

Other kernels get the h that smooths as much.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, Mask, require_option
from estimators.core.errors import EstimationError
from estimators.nonparametric.cloud import Cloud
from estimators.nonparametric.kernels import Kernel

RULES = ("silverman", "normal", "cv")
# Cross-validation tries multiples of the rule from 2^LOWEST up, half a doubling apart, and then refines twice.
LOWEST, GRID_STEP = -3.5, 0.5
# From `(m, d)` bandwidths to the `(m,)` values to minimise.
Criterion = Callable[[Array], Array]


@dataclass(frozen=True, eq=False)
class Bandwidth:
    """`value` is `(..., d)`. `at_edge` is −1 or 1 where a search ended at its smallest or largest h, else 0."""

    value: Array
    rule: str
    at_edge: Array


@dataclass(frozen=True, eq=False)
class Chosen:
    """A flat stack's bandwidths. A sample that is not `ok` has a stand-in."""

    h: Array
    rule: str
    at_edge: Array
    ok: Mask

    def restored(self, cloud: Cloud) -> Bandwidth:
        return Bandwidth(
            cloud.stack.restored(self.h, self.ok), self.rule, (self.at_edge * self.ok).reshape(cloud.stack.shape)
        )


def choose_bandwidth(
    bandwidth: ArrayLike | str, cloud: Cloud, kernel: Kernel, criterion: Criterion, highest: float
) -> Chosen:
    """`bandwidth` is a rule or the values themselves. The search stops at 2^`highest` times the rule."""
    inside = np.zeros(cloud.stack.size)
    if not isinstance(bandwidth, str):
        return Chosen(cloud.widths(bandwidth), "given", inside, cloud.ok)
    require_option("bandwidth", bandwidth, RULES)
    d, spread = cloud.dimensions, spreads(cloud, robust=bandwidth != "normal")
    constant = (4 / (d + 2)) ** (1 / (d + 4)) * (1 if bandwidth == "normal" else 0.9 / (4 / 3) ** 0.2)
    h = np.nan_to_num(constant * kernel.width_factor(d) * spread * cloud.n ** (-1 / (d + 4)), nan=1.0)
    ok = cloud.ok & np.isfinite(spread).all(axis=-1)
    if bandwidth != "cv":
        return Chosen(h, bandwidth, inside, ok)
    power, at_edge = _searched(lambda power: criterion(h * 2.0 ** power[:, None]), len(h), highest)
    return Chosen(h * 2.0 ** power[:, None], bandwidth, at_edge, ok)


def spreads(cloud: Cloud, robust: bool = True) -> Array:
    """`(m, d)`; NaN for a variable that does not vary. The SD serves alone where ties make the IQR zero."""
    spread = cloud.x.std(axis=-1, ddof=1)
    varies = spread > 1e-14 * np.abs(cloud.centre[..., 0])
    cloud.stack.insist(varies, EstimationError("no_spread", name=cloud.names[int(np.argmin(varies[0]))]))
    if robust:
        quartiles = np.subtract(*np.quantile(cloud.x, [0.75, 0.25], axis=-1)) / 1.349
        spread = np.where(quartiles > 1e-6 * spread, np.minimum(quartiles, spread), spread)
    return np.where(varies, spread, np.nan)


def _searched(criterion: Callable[[Array], Array], count: int, highest: float) -> tuple[Array, Array]:
    """The criterion often has several minima, so a grid comes first. Ties go to the larger h."""
    grid = np.arange(highest, LOWEST - GRID_STEP / 2, -GRID_STEP)
    scores = np.array([criterion(np.full(count, power)) for power in grid])
    best = scores.argmin(axis=0)
    at_edge = (best == 0).astype(float) - (best == len(grid) - 1)
    power, middle = grid[best], scores[best, np.arange(count)]
    left, right = (scores[np.clip(best + side, 0, len(grid) - 1), np.arange(count)] for side in (1, -1))
    step = GRID_STEP * (at_edge == 0)
    for _ in range(2):
        step = step / 2
        five = np.array([left, criterion(power - step), middle, criterion(power + step), right])
        place = np.where(five[1:4].min(axis=0) < middle, 1 + five[1:4].argmin(axis=0), 2)
        power, (left, middle, right) = (
            power + (place - 2) * step,
            np.take_along_axis(five, place + np.c_[[-1, 0, 1]], 0),
        )
    bend = left + right - 2 * middle
    return power + step * (left - right) / np.where(bend > 0, 2 * bend, np.inf), at_edge
