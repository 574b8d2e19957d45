"""Ways to remove the effects from `(..., columns, rows)` data, without a dummy for each unit."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse import csgraph, linalg

from estimators.core.arrays import Array, join
from estimators.core.errors import EstimationError
from estimators.core.linalg import vanished
from estimators.linear.ols import OLSFit, ols
from estimators.panel.layout import Codes, Panel, group_sums, spelled


def demeaned(values: Array, panel: Panel) -> Array:
    means = panel.spread(panel.means(values))
    return np.subtract(values, means, out=means)


class TwoWay:
    """The projection off unit and period dummies. Double demeaning gives it only in a balanced panel.

    The more numerous effects are demeaned away. The others solve the sparse normal equations that are left.
    """

    def __init__(self, panel: Panel) -> None:
        self._many, self._few = sorted((panel.unit, panel.period), key=np.max, reverse=True)
        self._sizes = np.bincount(self._many)
        seen = sparse.csr_array((np.ones(panel.rows), (self._many, self._few)))
        shared = seen.T @ sparse.diags_array(1 / self._sizes) @ seen
        # Each group of periods that no unit links to the rest has one effect too many.
        group = csgraph.connected_components(shared, directed=False)[1]
        self._free = np.setdiff1d(np.arange(len(group)), np.unique(group, return_index=True)[1])
        normal = (sparse.diags_array(np.bincount(self._few).astype(float)) - shared).tocsr()
        self._solver = linalg.splu(normal[self._free][:, self._free].tocsc()) if len(self._free) else None
        self.rank = len(self._sizes) + len(self._free)

    def __call__(self, values: Array) -> Array:
        left = self._demeaned(values)
        if self._solver is None:
            return left
        totals = group_sums(left, self._few)
        effects = np.zeros(totals.shape).reshape(-1, totals.shape[-1])
        effects[:, self._free] = self._solver.solve(totals.reshape(effects.shape)[:, self._free].T).T
        return left - self._demeaned(effects.reshape(totals.shape)[..., self._few])

    def _demeaned(self, values: Array) -> Array:
        return values - (group_sums(values, self._many) / self._sizes)[..., self._many]


class Differences(NamedTuple):
    """The rows that have `depth` consecutive periods behind them. `back[j]` are those j periods before."""

    back: Sequence[Codes]
    panel: Panel

    @classmethod
    def of(cls, panel: Panel, depth: int) -> "Differences":
        back = np.array([np.arange(panel.rows), *(panel.earlier(lag) for lag in range(1, depth + 1))])
        complete = (back >= 0).all(axis=0)
        if not complete.any():
            raise EstimationError("no_consecutive_periods", periods=depth + 1)
        return cls(list(back[:, complete]), panel)

    def change(self, values: Array, lag: int = 0) -> Array:
        return values[..., self.back[lag]] - values[..., self.back[lag + 1]]

    def regressors(self, X: Array, names: Sequence[str], two_way: bool) -> tuple[Array, tuple[str, ...]]:
        """ΔX, `(..., rows, k)`, and with `two_way` a dummy for each period: the change in its effect."""
        changes = cleared(self.change(X.mT), X.mT, names).mT
        if not two_way:
            return changes, tuple(names)
        period = self.panel.period[self.back[0]]
        present = np.unique(period)
        labels = (f"period[{spelled(time)}]" for time in self.panel.times[present])
        return join((period[:, None] == present).astype(float), changes), (*labels, *names)


def cleared(left: Array, original: Array, names: Sequence[str]) -> Array:
    """Rounding error must not pass for variation: it is an error in a lone sample, and zero in a stack."""
    gone = vanished(left, original)
    if not gone.any():
        return left
    if left.ndim == 2:
        raise EstimationError("absorbed", columns=", ".join(np.array(names)[gone]))
    return np.where(gone[..., None], 0, left)


def transformed_ols(y: Array, X: Array, names: Sequence[str]) -> OLSFit:
    try:
        return ols(y, X, names=names)
    except EstimationError as error:
        if error.code != "collinear":
            raise
        raise EstimationError("absorbed_together", **error.details) from None
