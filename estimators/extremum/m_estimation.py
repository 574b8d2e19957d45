"""M-estimators: θ̂ maximises Σᵢ m(wᵢ; θ). With scores sᵢ = ∂mᵢ/∂θ, A = −Σ ∂²mᵢ/∂θ∂θ' and B = Σ sᵢsᵢ',

    Var(θ̂) ≈ A⁻¹BA⁻¹    (the sandwich).

If m is the true log density, A and B have the same mean, so A⁻¹ (Hessian) or B⁻¹ (outer product) serves too.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, column_names, require_observations, require_option, times
from estimators.core.covariance import covariance_spec, score_covariance
from estimators.core.criteria import akaike, schwarz
from estimators.core.derivatives import observation_slopes
from estimators.core.linalg import positive_inverse
from estimators.core.optimiser import Local, minimise
from estimators.core.results import Estimate
from estimators.core.stack import ALL, ModelFunction, Rows, stacked_data
from estimators.core.verdicts import found_samples, identified_samples

M_COVARIANCES = ("hessian", "opg", "sandwich", "hac", "cluster")


@dataclass(frozen=True, eq=False, kw_only=True)
class MFit(Estimate):
    """`objective` is the maximum. `scores` and `information` (A) are for the parameters of the search."""

    objective: Array
    scores: Array = field(repr=False)
    information: Array = field(repr=False)
    # The derivative of `params` in the parameters of the search.
    mapping: Array = field(repr=False)

    def with_cov(self, cov: str, *, lags: int | None = None, clusters: ArrayLike | None = None) -> Self:
        """The same estimates with another kind of standard error. `hac` and `cluster` are sandwiches too."""
        require_option("cov", cov, M_COVARIANCES)
        spec = covariance_spec(cov if cov in ("hac", "cluster") else "hc0", self.nobs, lags, clusters)
        variance = positive_inverse(score_covariance(self.scores, spec) if cov == "opg" else self.information)
        if cov not in ("hessian", "opg"):
            filling = spec.correction(self.nobs, len(self.names)) * score_covariance(self.scores, spec)
            variance = variance @ filling @ variance
        return replace(self, cov=self.mapping @ variance @ self.mapping.mT, cov_type=cov, df=spec.large_sample_df)

    def mapped(self, mapping: Array, names: Sequence[str]) -> Self:
        """The fit of `mapping` × θ."""
        params, cov = times(mapping, self.params), mapping @ self.cov @ mapping.mT
        return replace(self, names=tuple(names), params=params, cov=cov, mapping=mapping @ self.mapping)


@dataclass(frozen=True, eq=False, kw_only=True)
class MLFit(MFit):
    @property
    def loglik(self) -> Array:
        return self.objective

    @property
    def aic(self) -> Array:
        return akaike(self.loglik, len(self.names))

    @property
    def bic(self) -> Array:
        return schwarz(self.loglik, len(self.names), self.nobs)


def m_estimate(
    terms: ModelFunction,
    start: ArrayLike,
    data: Sequence[ArrayLike],
    *,
    score: ModelFunction | None = None,
    hessian: ModelFunction | None = None,
    names: Sequence[str] | None = None,
    cov: str = "sandwich",
    lags: int | None = None,
    clusters: ArrayLike | None = None,
) -> MFit:
    """Maximise the sum of `terms(params, *data)`, which maps `(m, k)` parameters to `(m, n)`.

    `score` gives each term's derivatives, `(m, n, k)`, and `hessian` the sum's, `(m, k, k)`. Whichever is
    left out comes from central differences.
    """
    sample = stacked_data(data)
    stack, n, first = sample.stack, sample.n, sample.stack.starting_values(start)
    k = first.shape[-1]
    require_observations(n, k)
    names = column_names(names, k, "theta")

    def values(params: Array, rows: Rows) -> Array:
        return sample.call(terms, params, rows, "the objective", n)

    def scores(params: Array, rows: Rows) -> Array:
        if score is None:
            return observation_slopes(partial(values, rows=rows), params)
        return sample.call(score, params, rows, "score", n, k)

    def information(params: Array, rows: Rows) -> Array:
        if hessian is not None:
            return -sample.call(hessian, params, rows, "hessian", k, k)
        second = observation_slopes(partial(scores, rows=rows), params).sum(axis=1)
        return -(second + second.mT) / 2

    def objective(params: Array, rows: Rows) -> Local:
        slopes, curvature = scores(params, rows), information(params, rows)
        # B/A is 1 for a likelihood. For another m it says how large a change in the objective matters.
        ratios = np.einsum("mij,mij->mj", slopes, slopes) / np.abs(np.diagonal(curvature, axis1=1, axis2=2))
        unit = np.where(np.isfinite(ratios) & (ratios > 0), ratios, np.inf).min(axis=-1)
        return Local(
            -values(params, rows).sum(axis=1), -slopes.sum(axis=1), curvature, np.where(unit < np.inf, unit, 1)
        )

    found = minimise(objective, first)
    ok = found_samples(found, stack, "The M-estimator")
    with np.errstate(all="ignore"):
        at_optimum = information(found.params, ALL)
        ok = ok & identified_samples(at_optimum, stack, names)
        slopes = scores(found.params, ALL)
    fit = MFit(
        method="M-estimator",
        names=names,
        params=stack.restored(found.params, ok),
        cov=np.eye(k),
        cov_type="unscaled",
        nobs=n,
        df=np.inf,
        ok=ok.reshape(stack.shape),
        objective=stack.restored(-found.value, ok),
        scores=stack.restored(slopes, ok),
        information=stack.restored(at_optimum, ok),
        mapping=np.eye(k),
    )
    return fit.with_cov(cov, lags=lags, clusters=clusters)


def maximum_likelihood(
    log_density: ModelFunction,
    start: ArrayLike,
    data: Sequence[ArrayLike],
    *,
    score: ModelFunction | None = None,
    hessian: ModelFunction | None = None,
    names: Sequence[str] | None = None,
    cov: str = "hessian",
    lags: int | None = None,
    clusters: ArrayLike | None = None,
) -> MLFit:
    """`m_estimate` for a log density. If the density may be wrong, use `cov="sandwich"`."""
    fit = m_estimate(
        log_density, start, data, score=score, hessian=hessian, names=names, cov=cov, lags=lags, clusters=clusters
    )
    return MLFit(**{**vars(fit), "method": "ML"})
