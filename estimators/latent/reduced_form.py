"""The regression of every outcome on every exogenous variable. With P its coefficients and V its residual covariance,

    (Y − XΠ)'(Y − XΠ) = nV + (P − Π)'X'X(P − Π),

so that P, V and X'X are all that a path model needs of the data.
"""

from dataclasses import dataclass
from typing import Self

from estimators.core.arrays import Array
from estimators.core.named_sample import NamedSample
from estimators.core.stack import Rows


@dataclass(frozen=True, eq=False)
class ReducedForm:
    """For a flat stack: `root` is R with R'R = X'X, `explained` is RP, and `residual` is V."""

    n: int
    root: Array
    explained: Array
    residual: Array

    @classmethod
    def of(cls, sample: NamedSample, exogenous: int) -> Self:
        top, rest = sample.factor[:, :exogenous], sample.factor[:, exogenous:, exogenous:]
        return cls(sample.n, top[..., :exogenous].copy(), top[..., exogenous:].copy(), rest.mT @ rest / sample.n)

    def __getitem__(self, rows: Rows) -> Self:
        return type(self)(self.n, self.root[rows], self.explained[rows], self.residual[rows])

    def gap(self, pi: Array) -> Array:
        """R(P − Π)"""
        return self.explained - self.root @ pi

    def spread(self, gap: Array) -> Array:
        """W, the covariance of the residuals that leave this gap."""
        return self.residual + gap.mT @ gap / self.n
