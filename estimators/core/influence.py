"""A fit whose robust standard errors come from each observation's influence hᵢ, where θ̂ − θ ≈ Σ hᵢ."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, require_option
from estimators.core.covariance import covariance_spec, score_covariance
from estimators.core.results import Estimate

INFLUENCE_COVARIANCES = ("classical", "hc0", "hac", "cluster")


@dataclass(frozen=True, eq=False, kw_only=True)
class InfluenceFit(Estimate, ABC):
    """`classical` is the covariance under the model's own assumptions."""

    classical: Array = field(repr=False)

    @abstractmethod
    def influence(self) -> Array:
        """`(..., n, k)`"""

    def with_cov(self, cov: str, *, lags: int | None = None, clusters: ArrayLike | None = None) -> Self:
        """The same estimates with another kind of standard error. Clustering has the factor G/(G − 1) alone."""
        require_option("cov", cov, INFLUENCE_COVARIANCES)
        spec, variance = covariance_spec(cov, self.nobs, lags, clusters), self.classical
        if cov != "classical":
            with np.errstate(invalid="ignore", over="ignore"):
                variance = spec.correction(self.nobs, 1) * score_covariance(self.influence(), spec)
        return replace(self, cov=variance, cov_type=cov, df=spec.large_sample_df)
