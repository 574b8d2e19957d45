"""IV, 2SLS and LIML as members of one family. With X all regressors and M = I − Z(Z'Z)⁻¹Z',

    b = [X'(I − κM)X]⁻¹ X'(I − κM)y,    Var(b) ≈ σ² [X'(I − κM)X]⁻¹.

κ = 1 is 2SLS, which is (Z'X)⁻¹Z'y when just identified. LIML takes the least variance ratio for κ.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, flag, join, times
from estimators.core.errors import EstimationError
from estimators.core.lazy import cached_property
from estimators.core.linalg import identity_unless, invert_triangular, triangular_factor
from estimators.core.linear_fit import LinearFit
from estimators.iv.sample import IVSample, iv_sample


@dataclass(frozen=True, eq=False, kw_only=True)
class IVFit(LinearFit):
    """Coefficients run exogenous first, then endogenous. Residuals use X itself, never X̂."""

    kappa: Array
    sample: IVSample = field(repr=False)
    r_inverse: Array = field(repr=False)
    bread_tail: Array = field(repr=False)

    @cached_property
    def basis(self) -> Array:
        """An orthonormal basis of the second stage's regressors."""
        return join(self.sample.exog, self.sample.endog_fitted) @ self.r_inverse

    @cached_property
    def influence(self) -> Array:
        return self.basis @ self.bread_tail

    def as_liml(self) -> "IVFit":
        """LIML on the same data, with classical errors. The data are not factored again."""
        return _liml(self.sample).with_cov("classical")


def tsls(
    y: ArrayLike,
    exog: ArrayLike | None,
    endog: ArrayLike,
    instruments: ArrayLike,
    *,
    names: Sequence[str] | None = None,
    instrument_names: Sequence[str] | None = None,
    cov: str = "classical",
    lags: int | None = None,
    clusters: ArrayLike | None = None,
) -> IVFit:
    """Two-stage least squares. `exog` (with any constant) instruments itself; `instruments` are the rest."""
    sample = iv_sample(y, exog, endog, instruments, names, instrument_names)
    return _k_class("2SLS", sample).with_cov(cov, lags=lags, clusters=clusters)


def iv(
    y: ArrayLike,
    exog: ArrayLike | None,
    endog: ArrayLike,
    instruments: ArrayLike,
    *,
    names: Sequence[str] | None = None,
    instrument_names: Sequence[str] | None = None,
    cov: str = "classical",
    lags: int | None = None,
    clusters: ArrayLike | None = None,
) -> IVFit:
    """Simple IV, (Z'X)⁻¹Z'y: one instrument for each endogenous regressor."""
    sample = iv_sample(y, exog, endog, instruments, names, instrument_names)
    if sample.n_excluded > sample.n_endog:
        raise EstimationError("too_many_instruments", endogenous=sample.n_endog, instruments=sample.n_excluded)
    return _k_class("IV", sample).with_cov(cov, lags=lags, clusters=clusters)


def liml(
    y: ArrayLike,
    exog: ArrayLike | None,
    endog: ArrayLike,
    instruments: ArrayLike,
    *,
    names: Sequence[str] | None = None,
    instrument_names: Sequence[str] | None = None,
    cov: str = "classical",
    lags: int | None = None,
    clusters: ArrayLike | None = None,
) -> IVFit:
    """Limited-information maximum likelihood: the β whose residual the instruments explain least."""
    sample = iv_sample(y, exog, endog, instruments, names, instrument_names)
    return _liml(sample).with_cov(cov, lags=lags, clusters=clusters)


def _liml(sample: IVSample) -> IVFit:
    unexplained = 1 - sample.least_canonical_r2(sample.n_endog + 1)
    # When the instruments reproduce X and y, MX is zero and every κ gives the same estimate.
    kappa = np.asarray(1 / np.where(unexplained > 1e-14, unexplained, 1.0))
    return _k_class("LIML", sample, kappa)


def _k_class(method: str, sample: IVSample, kappa: Array | None = None) -> IVFit:
    k, width = len(sample.names), sample.n_instruments
    data = sample.coordinates
    second_stage = triangular_factor(data[..., :width, :])
    ok = np.asarray(sample.ok & sample.identified(second_stage[..., :k, :k]))
    second_stage = identity_unless(ok, second_stage)
    r_inverse = invert_triangular(second_stage[..., :k, :k])

    # With X̂'X̂ = R'R and C = MXR⁻¹, the matrix X'(I − κM)X is R'(I − (κ−1)C'C)R.
    target = second_stage[..., :k, k]
    middle: Array = np.eye(k)
    if kappa is not None:
        leftover = data[..., width:, :k] @ r_inverse
        shrink = (kappa - 1)[..., None, None] * leftover.mT
        target = target - times(shrink, data[..., width:, k])
        middle = middle - shrink @ leftover
        ok = np.asarray(ok & (np.linalg.det(middle) > 0))
        if ok.ndim == 0 and not ok:
            raise EstimationError("rank_condition", column=", ".join(sample.endog_names))
        middle = np.linalg.inv(identity_unless(ok, middle))

    r_inverse = flag(r_inverse, ok, 2)
    params = times(r_inverse, times(middle, target))
    resid = data[..., k] - times(data[..., :k], params)
    bread_tail = middle @ r_inverse.mT
    bread = r_inverse @ bread_tail
    return IVFit(
        method=method,
        names=sample.names,
        params=params,
        rss=np.asarray(np.vecdot(resid, resid)),
        bread=bread,
        bread_tail=bread_tail,
        r_inverse=r_inverse,
        kappa=flag(np.ones(ok.shape) if kappa is None else kappa, ok),
        cov=bread,
        cov_type="unscaled",
        nobs=sample.n,
        df=sample.n - k,
        ok=ok,
        y=sample.y,
        X=join(sample.exog, sample.endog),
        sample=sample,
    )
