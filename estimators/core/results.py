"""What estimators and tests return. Every array has the stack's axes first; failed samples hold NaN."""

import math
from dataclasses import dataclass, fields
from typing import Any, Literal

import numpy as np
import pandas as pd
from scipy import special

from estimators.core.arrays import Array, Mask
from estimators.core.errors import EstimationError


def require_level(level: float) -> None:
    if not 0 < level < 1:
        raise EstimationError("level", level=level)


def critical_value(df: float, level: float = 0.95) -> float:
    """The two-sided critical value of Student's t; of the normal when `df` is infinite."""
    require_level(level)
    probability = (1 + level) / 2
    return float(special.ndtri(probability) if np.isinf(df) else special.stdtrit(df, probability))


@dataclass(frozen=True, eq=False)
class HypothesisTest:
    """A statistic and its null distribution. `df` has two entries for F and one otherwise. `t-left` is one-sided."""

    name: str
    stat: Array
    distribution: Literal["t", "t-left", "F", "chi2"]
    df: tuple[float, ...]

    @property
    def p(self) -> Array:
        if self.distribution == "t":
            return 2 * special.stdtr(self.df[0], -np.abs(self.stat))
        if self.distribution == "t-left":
            return special.stdtr(self.df[0], self.stat)
        if self.distribution == "chi2":
            return special.chdtrc(self.df[0], np.where(self.stat < 0, np.nan, self.stat))
        if np.isinf(self.df[1]):
            return special.chdtrc(self.df[0], self.df[0] * self.stat)
        return special.fdtrc(*self.df, self.stat)

    @property
    def reference(self) -> str:
        """The null distribution as it is printed, such as `F(2, 423)`."""
        symbol = {"chi2": "χ²", "t-left": "t"}.get(self.distribution, self.distribution)
        return f"{symbol}({', '.join(f'{df:.0f}' for df in self.df)})"

    def tidy(self) -> pd.DataFrame:
        """One row for each sample."""
        return pd.DataFrame({"test": self.name, "stat": np.ravel(self.stat), "p": np.ravel(self.p)})

    def summary(self) -> str:
        if np.ndim(self.stat):
            raise EstimationError("one_sample")
        return f"{self.name}: {self.reference} = {self.stat:.4f}, p = {self.p:.4g}"


@dataclass(frozen=True, eq=False, kw_only=True)
class Estimate:
    """Estimates `(..., k)` with their covariance `(..., k, k)`. `df` is that of the t ratios."""

    method: str
    names: tuple[str, ...]
    params: Array
    cov: Array
    cov_type: str
    nobs: int
    df: float
    ok: Mask

    @property
    def se(self) -> Array:
        # Rounding can leave a variance that is truly zero just below it.
        return np.sqrt(np.maximum(np.diagonal(self.cov, axis1=-2, axis2=-1), 0))

    @property
    def tvalues(self) -> Array:
        with np.errstate(divide="ignore", invalid="ignore"):
            return self.params / self.se

    @property
    def pvalues(self) -> Array:
        return HypothesisTest("t", self.tvalues, "t", (self.df,)).p

    def conf_int(self, level: float = 0.95) -> tuple[Array, Array]:
        """The lower and upper limits, each `(..., k)`."""
        margin = critical_value(self.df, level) * self.se
        return self.params - margin, self.params + margin

    def position(self, coefficient: int | str) -> int:
        """Where a coefficient, given by name or index, stands in `params`."""
        count = len(self.names)
        if isinstance(coefficient, str) and coefficient in self.names:
            return self.names.index(coefficient)
        if not isinstance(coefficient, str) and -count <= coefficient < count:
            return coefficient % count
        raise EstimationError("unknown_coefficient", name=coefficient, known=", ".join(self.names))

    def tidy(self, level: float = 0.95) -> pd.DataFrame:
        """One row for each coefficient; a stack adds a `sample` column."""
        lower, upper = self.conf_int(level)
        figures = {"estimate": self.params, "se": self.se, "t": self.tvalues, "p": self.pvalues}
        figures |= {"lower": lower, "upper": upper}
        samples = math.prod(self.params.shape[:-1])
        table = pd.DataFrame({"term": self.names * samples} | {k: v.ravel() for k, v in figures.items()})
        if self.params.ndim > 1:
            table.insert(0, "sample", np.repeat(np.arange(samples), len(self.names)))
        return table

    def summary(self) -> str:
        if self.params.ndim > 1:
            raise EstimationError("one_sample")
        table = self.tidy().set_index("term").rename_axis(None).to_string(float_format="{:.4g}".format)
        return f"{self.method}, n = {self.nobs}, {self.cov_type} standard errors\n{table}"


def estimate_fields(fit: Estimate, **changes: Any) -> dict[str, Any]:
    """What every `Estimate` has, for a result that is built on this one."""
    return {entry.name: getattr(fit, entry.name) for entry in fields(Estimate)} | changes
