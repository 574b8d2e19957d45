"""Which unit and period each row belongs to. Rows may come in any order, and any may be absent."""

from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray
from scipy import sparse

from estimators.core.arrays import Array, require_count
from estimators.core.errors import EstimationError
from estimators.core.lazy import cached_property

Codes = NDArray[np.intp]


class Panel:
    """`entity` and `time` label the rows; one layout serves a whole stack. Only lags need `time` to be numbers.

    `unit` and `period` number the labels from 0, in the order of `units` and `times`.
    """

    def __init__(self, entity: ArrayLike, time: ArrayLike | None = None) -> None:
        self.unit, self.units = _coded(entity, "entity")
        self.rows = len(self.unit)
        self.sizes = np.bincount(self.unit)
        self._whole: Panel | None = None
        self._time = None if time is None else _coded(time, "time")
        if time is not None:
            if len(self.period) != self.rows:
                raise EstimationError("shape", name="time", shape=self.period.shape, expected=f"({self.rows},)")
            repeated = pd.Index(self._cells).duplicated()
            if repeated.any():
                row = int(np.argmax(repeated))
                unit, when = spelled(self.units[self.unit[row]]), spelled(self.times[self.period[row]])
                raise EstimationError("repeated_pair", unit=unit, time=when, row=row + 1)

    @classmethod
    def balanced(cls, units: int, periods: int) -> Self:
        """The layout of `(..., units, periods)` data that are reshaped to `(..., units × periods)`."""
        return cls(
            *np.divmod(np.arange(require_count("units", units, 1) * require_count("periods", periods, 1)), periods)
        )

    @property
    def has_time(self) -> bool:
        return self._time is not None

    @property
    def period(self) -> Codes:
        return self._timing[0]

    @property
    def times(self) -> NDArray[Any]:
        return self._timing[1]

    @property
    def _timing(self) -> tuple[Codes, NDArray[Any]]:
        if self._time is None:
            raise EstimationError("needs_time")
        return self._time

    @cached_property
    def _cells(self) -> Codes:
        return self.unit * len(self.times) + self.period

    @cached_property
    def ticks(self) -> Codes:
        """Each of `times`, in steps from the first. The step is the longest of which all gaps are multiples."""
        if self._whole is not None:
            return self._whole.ticks[np.isin(self._whole.times, self.times)]
        if self.times.dtype.kind not in "iuf" or not np.abs(self.times).max() < 2**53:
            raise EstimationError("time_not_numeric", value=spelled(self.times[0]))
        gaps = np.diff(self.times.astype(float))
        if (gaps % 1 == 0).all():
            steps = gaps / max(np.gcd.reduce(gaps.astype(np.int64)), 1)
        else:
            # Months written as fractions of a year are rounded.
            steps = gaps / gaps[gaps < 1.2 * gaps.min()].mean()
            if (np.abs(steps - steps.round()) > 0.15).any():
                raise EstimationError("irregular_time", step=f"{gaps.min():g}")
        return np.r_[0, steps.round().cumsum()].astype(np.intp)

    def earlier(self, lag: int = 1) -> Codes:
        """For each row, its unit's row `lag` periods before, or −1 if there is none."""
        period = pd.Index(self.ticks).get_indexer(pd.Index(self.ticks - lag))[self.period]
        found = pd.Index(self._cells).get_indexer(pd.Index(self.unit * len(self.times) + period))
        return np.where(period >= 0, found, -1)

    def lag(self, values: ArrayLike, lag: int = 1) -> Array:
        """`(..., rows)` values of `lag` periods before; NaN where that period is absent."""
        source = self.earlier(lag)
        return np.where(source >= 0, np.asarray(values, dtype=float)[..., source], np.nan)

    @cached_property
    def gaps(self) -> int:
        """How many times a unit skips a period and comes back."""
        return int((self.earlier() < 0).sum()) - len(self.units)

    def subset(self, rows: Codes | NDArray[np.bool_]) -> "Panel":
        """Some of the rows. A period stays as long as it is in the whole panel."""
        part = Panel(self.units[self.unit[rows]], self.times[self.period[rows]] if self.has_time else None)
        part._whole = self
        return part

    @cached_property
    def first_rows(self) -> Codes:
        return np.unique(self.unit, return_index=True)[1]

    def sums(self, values: Array) -> Array:
        """`(..., rows)` to `(..., units)`."""
        if self._run_length:
            totals = values.reshape(-1, self._run_length) @ np.ones(self._run_length)
            return totals.reshape(*values.shape[:-1], len(self.units))
        return group_sums(values, self.unit)

    def means(self, values: Array) -> Array:
        return self.sums(values) / self.sizes

    def spread(self, by_unit: Array) -> Array:
        """`(..., units)` to `(..., rows)`."""
        return np.repeat(by_unit, self._run_length, axis=-1) if self._run_length else by_unit[..., self.unit]

    @cached_property
    def _run_length(self) -> int:
        """The rows of each unit, if all have as many and stand in order, so that a reshape groups them. Else 0."""
        length = int(self.sizes.max())
        regular = self.sizes.min() == length and (self.unit == np.arange(self.rows) // length).all()
        return length if regular else 0

    def require_rows(self, y: Array) -> None:
        if y.shape[-1] != self.rows:
            raise EstimationError("shape", name="y", shape=y.shape, expected=f"(..., {self.rows}), as the panel")


def group_sums(values: Array, groups: Codes) -> Array:
    """`(..., rows)` to `(..., groups)`."""
    members = sparse.csr_array((np.ones(len(groups)), groups, np.arange(len(groups) + 1)))
    return (values.reshape(-1, len(groups)) @ members).reshape(*values.shape[:-1], -1)


def spelled(label: object) -> str:
    return f"{label:.12g}" if isinstance(label, float) else str(label)


def _coded(labels: ArrayLike, name: str) -> tuple[Codes, NDArray[Any]]:
    given = np.asarray(labels)
    if given.ndim != 1 or not len(given):
        raise EstimationError("shape", name=name, shape=given.shape, expected="(rows,)")
    codes, distinct = pd.factorize(given, sort=True)
    if codes.min() < 0:
        raise EstimationError("not_finite", columns=name)
    return codes, np.asarray(pd.Index(distinct).infer_objects())
