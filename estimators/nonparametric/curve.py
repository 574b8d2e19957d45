"""A function estimated at a set of points."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from estimators.core.arrays import Array, Mask
from estimators.core.errors import EstimationError
from estimators.core.lazy import cached_property
from estimators.core.results import critical_value
from estimators.nonparametric.bandwidth import Bandwidth


@dataclass(frozen=True, eq=False, kw_only=True)
class CurveEstimate:
    """`value` and `se` are `(..., p)`, at the `(..., p, d)` points `at`. They are NaN where there are no data near.

    The errors are pointwise and leave the smoothing bias out. They are computed when first asked for.
    """

    method: str
    names: tuple[str, ...]
    at: Array = field(repr=False)
    value: Array
    bandwidth: Bandwidth
    nobs: int
    ok: Mask
    variance: Callable[[], Array] = field(repr=False)

    @cached_property
    def se(self) -> Array:
        return np.sqrt(np.maximum(self.variance(), 0))

    def conf_int(self, level: float = 0.95) -> tuple[Array, Array]:
        margin = critical_value(np.inf, level) * self.se
        return self.value - margin, self.value + margin

    def tidy(self, level: float = 0.95) -> pd.DataFrame:
        """One row for each point; a stack adds a `sample` column."""
        figures = np.stack([self.value, self.se, *self.conf_int(level)], axis=-1).reshape(-1, 4)
        columns = [*self.names, "estimate", "se", "lower", "upper"]
        table = pd.DataFrame(np.c_[self.at.reshape(len(figures), -1), figures], columns=columns)
        if self.value.ndim > 1:
            samples = np.repeat(np.arange(math.prod(self.ok.shape)), self.value.shape[-1])
            table.insert(0, "sample", samples, allow_duplicates=True)
        return table

    def summary(self) -> str:
        if self.value.ndim > 1:
            raise EstimationError("one_sample")
        widths = ", ".join(f"{h:.4g}" for h in self.bandwidth.value)
        table = self.tidy().to_string(index=False, float_format="{:.4g}".format, max_rows=30)
        return f"{self.method}, n = {self.nobs}, h = {widths} ({self.bandwidth.rule})\n{table}"
