"""Heckman's two steps. If y is seen only when w'γ + v > 0, and (ε, v) are normal with correlation ρ,

    E(y | seen) = x'β + ρσ λ(w'γ),    Var(y | seen) = σ²(1 − ρ²δ),    δ = λ(λ + w'γ).

Probit gives γ̂, and OLS of y on X* = [X λ̂] gives β and ρσ. With F = X*'ΔW, Δ = diag δ and V = Var(γ̂),

    Var = (X*'X*)⁻¹ [σ² X*'(I − ρ²Δ)X* + ρ²σ² F V F'] (X*'X*)⁻¹.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import (
    Array,
    Mask,
    as_matrix,
    column_names,
    flag,
    join,
    regression_sample,
    require_option,
    times,
)
from estimators.core.covariance import covariance_spec, score_covariance
from estimators.core.errors import EstimationError
from estimators.core.linalg import positive_inverse
from estimators.core.results import Estimate
from estimators.limited.binary import BinaryFit, probit
from estimators.limited.latent_regression import observed_ols
from estimators.limited.normal_tails import log_cdf
from estimators.linear.diagnostics import fits_exactly
from estimators.linear.ols import OLSFit


@dataclass(frozen=True, eq=False, kw_only=True)
class HeckmanFit(Estimate):
    """`params` are β, `inverse_mills` (ρσ), and then γ. The second step has zeros in the unselected rows.

    `rho` can leave [−1, 1]. The errors then take it as ±1, with σ the size of ρσ.
    """

    first_step: BinaryFit = field(repr=False)
    second_step: OLSFit = field(repr=False)
    delta: Array = field(repr=False)

    @property
    def selected(self) -> Mask:
        return self.first_step.y == 1

    @property
    def sigma(self) -> Array:
        explained = self.second_step.params[..., -1] ** 2 * self.delta.sum(axis=-1)
        return np.sqrt((self.second_step.rss + explained) / self.selected.sum(axis=-1))

    @property
    def rho(self) -> Array:
        return self.second_step.params[..., -1] / flag(self.sigma, self.ok)

    @property
    def uncorrected_se(self) -> Array:
        """What OLS reports in the second step, taking λ̂ for data and the variance for constant."""
        second = self.second_step
        with np.errstate(divide="ignore", invalid="ignore"):
            return second.se * np.sqrt(second.df_resid / (self.selected.sum(axis=-1) - len(second.names)))[..., None]

    def with_cov(self, cov: str, *, lags: int | None = None, clusters: ArrayLike | None = None) -> Self:
        """`classical` is Heckman's formula; `sandwich`, `hac` and `cluster` allow for the first step too."""
        require_option("cov", cov, ("classical", "sandwich", "hac", "cluster"))
        spec = covariance_spec("hc0" if cov == "sandwich" else cov, self.nobs, lags, clusters)
        first, second = self.first_step, self.second_step
        slope, k = second.params[..., -1, None, None], len(second.names)
        # How each of the probit's own parameters moves the estimates of both steps.
        shift = slope * (second.influence.mT * self.delta[..., None, :]) @ (first.X @ first.mapping)
        carried = join(shift.mT, first.mapping.mT).mT
        probit_variance = positive_inverse(first.information)
        if cov == "classical":
            spread = np.maximum(self.sigma[..., None, None] ** 2, slope**2) - slope**2 * self.delta[..., None, :]
            variance: Array = carried @ probit_variance @ carried.mT
            variance[..., :k, :k] += (second.influence.mT * spread) @ second.influence
        else:
            influence = first.scores @ probit_variance @ carried.mT
            influence[..., :k] += second.influence * second.resid[..., None]
            variance = spec.correction(self.nobs, len(self.names)) * score_covariance(influence, spec)
        return replace(self, cov=variance, cov_type=cov, df=spec.large_sample_df)


def heckman(
    y: ArrayLike,
    X: ArrayLike,
    selected: ArrayLike,
    W: ArrayLike,
    *,
    names: Sequence[str] | None = None,
    selection_names: Sequence[str] | None = None,
) -> HeckmanFit:
    """`selected` is 0 or 1, and `W` explains it. Where it is 0, `y` and `X` are ignored and may be NaN.

    For a type 1 Tobit, pass `y > 0` and `X` again.
    """
    y, X, names = regression_sample(y, X, names)
    W = as_matrix(W, y, "W")
    first = probit(selected, W, names=column_names(selection_names, W.shape[-1], "w"))
    seen, (_, mills, delta) = first.y == 1, log_cdf(times(W, first.params))
    second = observed_ols(y, join(X, mills[..., None]), seen, (*names, "inverse_mills"))
    exact = fits_exactly(second)
    if second.ok.ndim == 0 and exact:
        raise EstimationError("perfect_fit", what="the correction for selection")
    ok = np.asarray(first.ok & second.ok & ~exact)
    params = join(second.params[..., None, :], first.params[..., None, :])[..., 0, :]
    return HeckmanFit(
        method="Heckman two-step",
        names=(*second.names, *(f"selection:{name}" for name in first.names)),
        params=flag(params, ok, 1),
        cov=second.cov,
        cov_type="uncorrected",
        nobs=first.nobs,
        df=np.inf,
        ok=ok,
        first_step=first,
        second_step=second,
        delta=delta * seen,
    ).with_cov("classical")
