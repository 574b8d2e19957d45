"""What the fits of y = Xβ + u share: residuals, s², and a covariance that can be exchanged."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, times
from estimators.core.covariance import (
    LEVERAGE_POWER,
    CovarianceSpec,
    covariance_spec,
    leverage_adjusted,
    score_covariance,
)
from estimators.core.lazy import cached_property
from estimators.core.results import Estimate


@dataclass(frozen=True, eq=False, kw_only=True)
class RegressionFit(Estimate):
    y: Array = field(repr=False)
    X: Array = field(repr=False)

    @cached_property
    def fitted(self) -> Array:
        return times(self.X, self.params)

    @cached_property
    def resid(self) -> Array:
        return self.y - self.fitted

    @property
    def df_resid(self) -> int:
        return self.nobs - len(self.names)


@dataclass(frozen=True, eq=False, kw_only=True)
class LinearFit(RegressionFit, ABC):
    """An estimator b = H'y whose classical covariance is s² × `bread`."""

    rss: Array
    bread: Array = field(repr=False)
    spec: CovarianceSpec = field(default_factory=CovarianceSpec, repr=False)

    @property
    @abstractmethod
    def influence(self) -> Array:
        """H, `(..., n, k)`: how much each observation's error moves each coefficient."""

    @property
    @abstractmethod
    def basis(self) -> Array:
        """Q, `(..., n, k)`, with QQ' the hat matrix."""

    @cached_property
    def leverage(self) -> Array:
        return np.einsum("...ij,...ij->...i", self.basis, self.basis)

    @property
    def sigma2(self) -> Array:
        """s² = e'e/(n−k)."""
        return self.rss / self.df_resid

    def with_cov(self, cov: str, *, lags: int | None = None, clusters: ArrayLike | None = None) -> Self:
        """The same estimates with another kind of standard error."""
        return self.with_spec(covariance_spec(cov, self.nobs, lags, clusters))

    def with_spec(self, spec: CovarianceSpec) -> Self:
        n, k = self.nobs, len(self.names)
        if spec.kind == "classical":
            cov: Array = np.asarray(self.sigma2)[..., None, None] * self.bread
        else:
            resid = self.resid
            if spec.kind in LEVERAGE_POWER:
                resid = leverage_adjusted(resid, self.leverage, spec.kind)
            cov = spec.correction(n, k) * score_covariance(self.influence * resid[..., None], spec)
        return replace(self, cov=cov, cov_type=spec.kind, spec=spec, df=spec.degrees_of_freedom(n, k))
