"""Checks a series once, at an estimator's entry."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, Mask, as_outcome, flag, require_count
from estimators.core.errors import EstimationError
from estimators.core.stack import Stack

MOST_ORDER = 30


@dataclass(frozen=True, eq=False)
class Series:
    """`values` is NaN throughout in the samples that are not `ok`. `trimmed` counts periods cut from each end."""

    values: Array
    ok: Mask
    trimmed: tuple[int, int]

    @property
    def n(self) -> int:
        return self.values.shape[-1]

    @property
    def stack(self) -> Stack:
        return Stack(self.ok.shape)


def as_series(y: ArrayLike, needed: int, name: str = "y") -> Series:
    """`(..., n)`, less the missing periods at each end. A gap, or no variation, fails the sample."""
    series = as_vector_series(as_outcome(y)[..., None, :], needed, [name])
    return Series(series.values[..., 0, :], series.ok, series.trimmed)


def as_vector_series(values: Array, needed: int, names: Sequence[str]) -> Series:
    """The same for `(..., k, n)`. An end period is cut when every sample lacks a variable there."""
    total = values.shape[-1]
    present = np.flatnonzero(~np.all(np.isnan(values).any(axis=-2), axis=tuple(range(values.ndim - 2))))
    first, stop = (int(present[0]), int(present[-1]) + 1) if len(present) else (total, total)
    values = values[..., first:stop]
    if stop - first < needed:
        raise EstimationError("short_series", name=", ".join(names), n=stop - first, needed=needed)
    low, high = values.min(axis=-1), values.max(axis=-1)
    with np.errstate(invalid="ignore"):
        # Differences of a linear trend are constant but for rounding.
        usable = high - low > 1e-13 * np.maximum(np.abs(low), np.abs(high))
    ok = np.asarray(usable.all(axis=-1))
    if ok.ndim == 0 and not ok:
        j = int(np.argmin(usable))
        gaps = np.flatnonzero(~np.isfinite(values[j]))
        if len(gaps):
            raise EstimationError("gap_in_series", name=names[j], row=first + int(gaps[0]) + 1)
        raise EstimationError("constant_series", name=names[j])
    return Series(values if ok.all() else flag(values, ok, 2), ok, (first, total - stop))


def checked_order(name: str, order: int, least: int = 0) -> int:
    return require_count(name, order, least, MOST_ORDER)


def checked_orders(order: tuple[int, int], least_p: int = 0) -> tuple[int, int]:
    if np.shape(order) != (2,):
        raise EstimationError("shape", name="order", shape=np.shape(order), expected="(p, q)")
    return checked_order("p", order[0], least_p), checked_order("q", order[1])


def lagged(values: Array, lags: Sequence[int], skip: int) -> Array:
    """`(..., n − skip, len(lags))`: each lag of a series, from period `skip` on."""
    n = values.shape[-1]
    result = np.empty((*values.shape[:-1], len(lags), n - skip))
    for column, lag in enumerate(lags):
        result[..., column, :] = values[..., skip - lag : n - lag]
    return result.mT
