"""Sandwich covariances of an estimator whose error is Σ hᵢuᵢ, with uᵢ replaced by the residual eᵢ.

HC0        Σ eᵢ² hᵢhᵢ'
HC1        HC0 × n/(n−k)
HC2, HC3   eᵢ² divided by (1 − leverageᵢ), or by its square
HAC        Γ₀ + Σⱼ (1 − j/(L+1)) (Γⱼ + Γⱼ'),  Γⱼ = Σₜ eₜeₜ₋ⱼ hₜhₜ₋ⱼ'     (Newey–West)
cluster    Σ_g (Σᵢ∈g eᵢhᵢ)(Σᵢ∈g eᵢhᵢ)' × G/(G−1) × (n−1)/(n−k)
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from estimators.core.arrays import Array, require_option
from estimators.core.errors import EstimationError

COVARIANCES = ("classical", "hc0", "hc1", "hc2", "hc3", "hac", "cluster")
MOST_LAGS = 1000
LEVERAGE_POWER = {"hc2": 0.5, "hc3": 1.0}


@dataclass(frozen=True, eq=False)
class CovarianceSpec:
    """What is assumed of the errors. `clusters` numbers each observation's cluster from 0."""

    kind: str = "classical"
    lags: int | None = None
    clusters: NDArray[np.intp] | None = None

    @property
    def cluster_count(self) -> int | None:
        return None if self.clusters is None else int(self.clusters.max()) + 1

    def degrees_of_freedom(self, n: int, k: int) -> int:
        return n - k if self.cluster_count is None else self.cluster_count - 1

    @property
    def large_sample_df(self) -> float:
        """For estimators with no exact t distribution: normal theory, unless the errors are clustered."""
        return np.inf if self.cluster_count is None else self.cluster_count - 1

    def correction(self, n: int, k: int) -> float:
        """The small-sample factor."""
        if self.cluster_count is not None:
            return self.cluster_count / (self.cluster_count - 1) * (n - 1) / (n - k)
        return n / (n - k) if self.kind == "hc1" else 1.0


def covariance_spec(kind: str, n: int, lags: int | None, clusters: ArrayLike | None) -> CovarianceSpec:
    """Check a caller's covariance options against each other and the sample size."""
    require_option("cov", kind, COVARIANCES)
    if lags is not None and kind != "hac":
        raise EstimationError("option_needs", option="lags", needs="cov=hac")
    if clusters is not None and kind != "cluster":
        raise EstimationError("option_needs", option="clusters", needs="cov=cluster")
    if kind == "hac":
        most = min(n - 1, MOST_LAGS)
        lags = newey_west_lags(n) if lags is None else lags
        if not isinstance(lags, int | np.integer) or not 0 <= lags <= most:
            raise EstimationError("lags", lags=lags, most=most)
        return CovarianceSpec(kind, lags=int(lags))
    if kind == "cluster":
        return CovarianceSpec(kind, clusters=_cluster_codes(clusters, n))
    return CovarianceSpec(kind)


def _cluster_codes(clusters: ArrayLike | None, n: int) -> NDArray[np.intp]:
    if clusters is None or np.shape(clusters) != (n,):
        raise EstimationError("clusters_missing")
    codes, labels = pd.factorize(np.asarray(clusters))
    if codes.min() < 0:
        raise EstimationError("clusters_missing")
    if len(labels) < 2:
        raise EstimationError("one_cluster")
    return codes


def newey_west_lags(n: int) -> int:
    """The rule of thumb ⌊4 (n/100)^(2/9)⌋."""
    return min(int(4 * (n / 100) ** (2 / 9)), n - 1)


def leverage_adjusted(resid: Array, leverage: Array, kind: str) -> Array:
    """Residuals inflated for HC2 or HC3."""
    slack = 1 - leverage
    pinned = slack < 1e-10
    if resid.ndim == 1 and pinned.any():
        raise EstimationError("unit_leverage", cov=kind.upper(), row=int(np.argmax(pinned)) + 1)
    return resid / np.where(pinned, np.nan, slack) ** LEVERAGE_POWER[kind]


def score_covariance(scores: Array, spec: CovarianceSpec) -> Array:
    """The variance of the sum of `(..., n, k)` scores, without small-sample factors."""
    if spec.clusters is not None:
        scores = _cluster_sums(scores, spec.clusters)
    total = scores.mT @ scores
    lags = spec.lags or 0
    for lag in range(1, lags + 1):
        gamma = scores[..., lag:, :].mT @ scores[..., :-lag, :]
        total += (1 - lag / (lags + 1)) * (gamma + gamma.mT)
    return total


def neighbour_sums(values: Array, spec: CovarianceSpec) -> Array:
    """Kv for `(..., n, k)` values, where K is the n × n matrix with `score_covariance(s)` = s'Ks."""
    if spec.clusters is not None:
        return _cluster_sums(values, spec.clusters)[..., spec.clusters, :]
    lags = spec.lags or 0
    total = values.copy(order="K") if lags else values
    for lag in range(1, lags + 1):
        total[..., lag:, :] += (1 - lag / (lags + 1)) * values[..., :-lag, :]
        total[..., :-lag, :] += (1 - lag / (lags + 1)) * values[..., lag:, :]
    return total


def _cluster_sums(values: Array, clusters: NDArray[np.intp]) -> Array:
    order = np.argsort(clusters, kind="stable")
    starts = np.flatnonzero(np.diff(clusters[order], prepend=-1))
    return np.add.reduceat(values[..., order, :], starts, axis=-2)
