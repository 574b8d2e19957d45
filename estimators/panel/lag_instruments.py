"""Arellano and Bond's instruments, without the matrix Zᵢ, which is nearly all zeros.

Each entry of Zᵢ that can be other than zero belongs to one period. So a unit's entries are held as one row, with a
note of each one's period and of the moment that it adds to.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from estimators.core.arrays import Array
from estimators.core.errors import EstimationError
from estimators.core.stack import Stack
from estimators.panel.dynamic import DynamicSample
from estimators.panel.layout import Codes

MOST_ENTRIES = 3000
MOST_CELLS = 50_000_000


@dataclass(frozen=True, eq=False)
class LagInstruments:
    """`entries` is `(m, E, units)`, zero where a unit lacks the row. `summing`, `(L, E)`, adds them into moments.

    `grid`, `(periods, units)`, gives each differenced row's position, or one past the last where there is none.
    """

    entries: Array
    period: Codes
    summing: Array
    grid: Codes
    ticks: Codes

    @classmethod
    def of(cls, sample: DynamicSample, stack: Stack, max_lag: int | None, collapse: bool) -> Self:
        panel, rows = sample.differences.panel, sample.differences.back[0]
        (periods, period), (units, unit) = (np.unique(a[rows], return_inverse=True) for a in (panel.period, panel.unit))
        ticks, k = panel.ticks[periods], sample.exog.shape[-1]
        if len(panel.times) > MOST_ENTRIES:
            raise EstimationError("too_many_lags", most=MOST_ENTRIES)
        lags = ticks[:, None] - panel.ticks
        when, source = np.nonzero((lags >= 2) & (lags <= (max_lag or np.inf)))
        count = len(when) + k * len(periods)
        if count > MOST_ENTRIES or max(count, len(panel.times)) * len(units) > MOST_CELLS:
            raise EstimationError("too_many_lags", most=min(MOST_ENTRIES, MOST_CELLS // len(units)))

        grid, levels = np.full((len(periods), len(units)), len(rows)), np.full((len(panel.times), len(panel.units)), -1)
        grid[period, unit], levels[panel.period, panel.unit] = np.arange(len(rows)), np.arange(panel.rows)
        # The row of y that each entry reads. −1 is the zero that padding adds.
        reads = np.where(grid[when] < len(rows), levels[source][:, units], -1)
        used = (reads >= 0).any(axis=1)
        moment = np.unique(lags[when, source][used], return_inverse=True)[1] if collapse else np.arange(used.sum())
        exog = _padded(stack.flat(sample.exog.mT, 2))[..., grid].reshape(stack.size, -1, len(units))
        entries = np.concatenate([exog, _padded(stack.flat(sample.y, 1))[:, reads[used]]], axis=1)
        moments = np.r_[np.repeat(np.arange(k), len(periods)), k + moment]
        summing = (moments == np.arange(moments.max() + 1)[:, None]).astype(float)
        return cls(entries, np.r_[np.tile(np.arange(len(periods)), k), when[used]], summing, grid, ticks)

    def laid_out(self, values: Array) -> Array:
        """`(..., rows)` to `(..., periods, units)`, with zeros for what is absent."""
        return _padded(values)[..., self.grid]

    def by_unit(self, values: Array) -> Array:
        """Zᵢ'vᵢ for each unit, `(m, L, units)`, from values that are laid out."""
        products = self.entries * values[:, self.period]
        return products if self.summing.shape[0] == self.summing.shape[1] else self.summing @ products

    def total(self, values: Array) -> Array:
        """Σ Zᵢ'vᵢ, `(m, L)`."""
        return np.vecdot(self.entries, values[:, self.period]) @ self.summing.T

    def white_noise_variance(self) -> Array:
        """Σ Zᵢ'HZᵢ, where H is the variance of differenced white noise: 2 on the diagonal, and −1 beside it."""
        apart = np.abs(self.ticks[self.period, None] - self.ticks[self.period])
        products = (self.entries @ self.entries.mT) * (2.0 * (apart == 0) - (apart == 1))
        return self.summing @ products @ self.summing.T


def _padded(values: Array) -> Array:
    return np.concatenate([values, np.zeros((*values.shape[:-1], 1))], axis=-1)
