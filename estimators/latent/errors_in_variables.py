"""One equation with a mismeasured regressor:  y = βx* + γ'w + u,  x = x* + δ.

In terms of x the error is e = u − βδ, so E(xe) = −βσ²_δ. That is one more unknown, and each estimator here brings one
more fact to meet it: a variance ratio, an excluded variable, or an equation for x*. Without one, β is only bounded.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, Mask, as_floats, as_matrix, as_outcome, column_names, flag, join, times
from estimators.core.errors import EstimationError
from estimators.core.influence import InfluenceFit
from estimators.core.linalg import (
    RANK_TOLERANCE,
    column_lengths,
    full_rank_samples,
    general_inverse,
    identity_unless,
    invert_triangular,
    triangular_factor,
)
from estimators.gmm.estimation import GMMFit
from estimators.gmm.linear import Equation, system_gmm
from estimators.iv.sample import IVSample, iv_sample
from estimators.latent.mimic import MimicFit, mimic
from estimators.latent.model import Latent, PathModel


@dataclass(frozen=True, eq=False, kw_only=True)
class ErrorsFit(InfluenceFit):
    """The coefficients, and then `error_variance:x` for each mismeasured x. These estimates can be negative."""

    resid: Array = field(repr=False)
    partners: Array = field(repr=False)
    bread: Array = field(repr=False)

    def influence(self) -> Array:
        products = self.partners * self.resid[..., None]
        return (products - products.mean(axis=-2, keepdims=True)) @ self.bread.mT


def regression_bounds(
    y: ArrayLike,
    exog: ArrayLike | None,
    x: ArrayLike,
    *,
    names: Sequence[str] | None = None,
    cov: str = "hc0",
    lags: int | None = None,
    clusters: ArrayLike | None = None,
) -> GMMFit:
    """The regression of y on x, named `direct:…`, and that of x on y solved for y, named `reverse:…`.

    The first is right if σ²_δ = 0 and the second if σ²_u = 0. In the limit, β lies between them.
    """
    sample = _one_regressor(y, exog, x, names)
    # Solving the reverse regression for y is IV with y as its own instrument.
    equations = {
        "direct": Equation(sample.y, join(sample.exog, sample.endog), names=sample.names),
        "reverse": Equation(sample.y, sample.exog, sample.endog, sample.y[..., None], sample.names, ["y"]),
    }
    return system_gmm(equations, method="one-step", cov=cov, lags=lags, clusters=clusters)


def known_ratio(
    y: ArrayLike,
    exog: ArrayLike | None,
    x: ArrayLike,
    ratio: ArrayLike,
    *,
    names: Sequence[str] | None = None,
    cov: str = "classical",
    lags: int | None = None,
    clusters: ArrayLike | None = None,
) -> ErrorsFit:
    """ML when λ = σ²_u/σ²_δ is known, also called Deming regression. With moments s taken after `exog`,

    b = [s_yy − λs_xx + √((s_yy − λs_xx)² + 4λs²_xy)] / 2s_xy.

    σ²_δ is estimated on the residual degrees of freedom, and not over n.
    """
    sample, lam = _one_regressor(y, exog, x, names), as_floats(ratio, "ratio")
    if not (np.isfinite(lam) & (lam >= 0)).all():
        raise EstimationError("ratio")
    k, n = sample.n_exog, sample.n
    moments = sample.coordinates[..., k:, k:].mT @ sample.coordinates[..., k:, k:]
    xx, xy, yy = moments[..., 0, 0], moments[..., 0, 1], moments[..., 1, 1]
    with np.errstate(all="ignore"):
        excess = yy - lam * xx
        root = np.hypot(excess, 2 * np.sqrt(lam) * xy)
        # Two forms of one root, each used where it subtracts no near-equal numbers.
        beta = np.where(excess > 0, (excess + root) / (2 * xy), 2 * lam * xy / (root - excess))
        top = sample.coordinates[..., :k, :]
        gamma = times(invert_triangular(top[..., :k]), top[..., k + 1] - beta[..., None] * top[..., k])
        coefficients, X = np.concatenate([gamma, beta[..., None]], axis=-1), join(sample.exog, sample.endog)
        resid = sample.y - times(X, coefficients)
        variance = np.vecdot(resid, resid) / n / (lam + beta**2)

        # The moments are E(we) = 0, E(xe) = −βσ²_δ and E(e²) = (λ + β²)σ²_δ.
        partners = join(X, resid[..., None])
        slope = np.zeros((*beta.shape, k + 2, k + 2))
        slope[..., :-1] = partners.mT @ X / n * np.r_[np.ones(k + 1), 2][:, None]
        slope[..., k, k] -= variance
        slope[..., k + 1, k] += 2 * beta * variance
        unbiasing = n / (n - k - 1)
        slope[..., k, k + 1], slope[..., k + 1, k + 1] = -beta / unbiasing, (lam + beta**2) / unbiasing
        variance = unbiasing * variance
    fit = _errors_fit(
        "ML with a known ratio", sample, coefficients, variance[..., None], resid, partners, slope, sample.ok
    )
    return fit.with_cov(cov, lags=lags, clusters=clusters)


def indirect_least_squares(
    y: ArrayLike,
    exog: ArrayLike | None,
    endog: ArrayLike | None,
    mismeasured: ArrayLike | None,
    instruments: ArrayLike,
    *,
    names: Sequence[str] | None = None,
    instrument_names: Sequence[str] | None = None,
    cov: str = "classical",
    lags: int | None = None,
    clusters: ArrayLike | None = None,
) -> ErrorsFit:
    """Solves the reduced form of a just-identified equation. Coefficients run in the order of the arguments.

    With P the regression of the endogenous variables on all observed exogenous ones X, and b their coefficients,
    Pb + (X'X/n)⁻¹d = γ, where d holds σ²_δγ for a mismeasured variable and 0 for any other.
    """
    outcome = as_outcome(y)
    none = np.empty((outcome.shape[-1], 0))
    Y, noisy = (none if part is None else as_matrix(part, outcome, "A regressor") for part in (endog, mismeasured))
    sample = iv_sample(outcome, exog, join(Y, noisy), instruments, names, instrument_names)
    if sample.n_excluded > sample.n_endog:
        raise EstimationError("too_many_instruments", endogenous=sample.n_endog, instruments=sample.n_excluded)
    k, width, g, m, n = sample.n_exog, sample.n_instruments, Y.shape[-1], noisy.shape[-1], sample.n
    ok = np.asarray(sample.ok & sample.identified(triangular_factor(sample.coordinates[..., :width, :-1])))
    order = np.r_[:width, width + g : width + g + m, width : width + g, -1]
    factor, L = triangular_factor(sample.factor[..., order]), width + m
    labels = (*sample.names[:k], *sample.instrument_names, *sample.names[k + g :])
    ok = np.asarray(ok & full_rank_samples(factor[..., :L, :L], labels))
    with np.errstate(all="ignore"):
        inverse = invert_triangular(identity_unless(ok, factor[..., :L, :L]))
        P = inverse @ factor[..., :L, L:]
        unknowns = np.concatenate([P[..., :g], -n * inverse @ inverse.mT[..., width:]], axis=-1)
        # The excluded variables' rows, where γ is 0, give b and d. The other rows then give γ.
        solved = times(general_inverse(unknowns[..., k:width, :]), P[..., k:width, -1])
        gamma = P[..., -1] - times(unknowns, solved)
        coefficients = np.concatenate([gamma[..., :k], solved[..., :g], gamma[..., width:]], axis=-1)
        variances, X = solved[..., g:] / gamma[..., width:], join(sample.exog, sample.endog)

        partners, own = join(sample.all_instruments, noisy), np.arange(m)
        slope = np.zeros((*ok.shape, L, L))
        slope[..., :width] = partners.mT @ X / n
        slope[..., width + own, k + g + own] -= variances
        slope[..., width + own, width + own] = -gamma[..., width:]
        resid = outcome - times(X, coefficients)
    fit = _errors_fit("Indirect least squares", sample, coefficients, variances, resid, partners, slope, ok)
    return fit.with_cov(cov, lags=lags, clusters=clusters)


def auxiliary_equation(
    y: ArrayLike,
    exog: ArrayLike | None,
    x: ArrayLike,
    instruments: ArrayLike,
    *,
    exact: bool = False,
    names: Sequence[str] | None = None,
    instrument_names: Sequence[str] | None = None,
    cov: str = "classical",
    lags: int | None = None,
    clusters: ArrayLike | None = None,
) -> MimicFit:
    """ML with x* = α'(w, z) + ε, which makes y and x two indicators of x*. If `exact`, there is no ε.

    With ε, the coefficients are LIML's, and Cov(u, δ) = 0 is what tells σ²_δ from σ²_ε.
    """
    sample = iv_sample(y, exog, x, instruments, names, instrument_names)
    if sample.n_endog != 1:
        raise EstimationError("one_mismeasured", count=sample.n_endog)
    labels = (*sample.names[:-1], *sample.instrument_names)
    causes = [f"{j}:{label}" for j, label in enumerate(labels)]
    columns = (*np.moveaxis(sample.exog, -1, 0), *np.moveaxis(sample.instruments, -1, 0))
    data = {**dict(zip(causes, columns, strict=True)), "y": sample.y, "x": sample.endog[..., 0]}
    model = PathModel({"x*": Latent(causes, ["y", "x"])}, {"y": causes[: sample.n_exog]}, constant=False)
    fit = mimic(model, data, disturbances="none" if exact else "independent", cov=cov, lags=lags, clusters=clusters)
    shown = dict(zip([*((cause, "y") for cause in causes[: sample.n_exog]), ("x*", "y")], sample.names, strict=True))
    shown |= {(cause, "x*"): f"auxiliary:{label}" for cause, label in zip(causes, labels, strict=True)}
    shown |= {("x", "x"): f"error_variance:{sample.names[-1]}", ("y", "y"): "variance:equation"}
    return fit.showing(shown if exact else shown | {("x*", "x*"): "variance:auxiliary"})


def _one_regressor(y: ArrayLike, exog: ArrayLike | None, x: ArrayLike, names: Sequence[str] | None) -> IVSample:
    """x stands as its own instrument."""
    outcome = as_outcome(y)
    regressor = as_matrix(x, outcome, "x")
    if regressor.shape[-1] != 1:
        raise EstimationError("one_mismeasured", count=regressor.shape[-1])
    labels = column_names(names, 1 + (0 if exog is None else as_matrix(exog, outcome, "exog").shape[-1]))
    sample = iv_sample(outcome, exog, regressor, regressor, labels, labels[-1:])
    if (
        outcome.ndim == 1 == regressor.ndim - 1
        and (np.abs(sample.explained[..., 0, -1]) <= RANK_TOLERANCE * column_lengths(sample.factor)[..., -1]).all()
    ):
        raise EstimationError("uncorrelated", name=labels[-1])
    return sample


def _errors_fit(
    method: str,
    sample: IVSample,
    coefficients: Array,
    variances: Array,
    resid: Array,
    partners: Array,
    slope: Array,
    ok: Mask,
) -> ErrorsFit:
    """The estimates match the means of qe, for the `partners` q, and `slope` is minus those equations' derivative.

    When the errors are normal, Var(qe) = E(qq')E(e²) + E(qe)E(qe)'.
    """
    n, params = sample.n, np.concatenate([coefficients, variances], axis=-1)
    with np.errstate(all="ignore"):
        bread, mean = general_inverse(slope) / n, times(partners.mT, resid) / n
        filling = (
            partners.mT @ partners * (np.vecdot(resid, resid) / n)[..., None, None]
            + n * mean[..., None] * mean[..., None, :]
        )
        ok = np.asarray(ok & np.isfinite(params).all(axis=-1))
        cov = flag(bread @ filling @ bread.mT, ok, 2)
    noisy = sample.names[len(sample.names) - variances.shape[-1] :]
    return ErrorsFit(
        method=method,
        names=(*sample.names, *(f"error_variance:{name}" for name in noisy)),
        params=flag(params, ok, 1),
        cov=cov,
        classical=cov,
        cov_type="classical",
        nobs=n,
        df=np.inf,
        ok=ok,
        resid=flag(resid, ok, 1),
        partners=partners,
        bread=bread,
    )
