"""Binary choice:  P(y = 1 | x) = F(x'β).  For a symmetric F, the log-likelihood is Σ log F((2y − 1) x'β).

F is Φ for probit, Λ(z) = 1/(1 + e⁻ᶻ) for logit, and z itself for the linear probability model.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from estimators.core.arrays import Array, as_floats, as_outcome, flag, require_option, times
from estimators.core.errors import EstimationError
from estimators.core.inference import with_jacobian
from estimators.core.results import Estimate, HypothesisTest
from estimators.core.stack import Stack
from estimators.extremum.m_estimation import MLFit
from estimators.limited.index_likelihood import Index, IndexLikelihood, Terms
from estimators.limited.normal_tails import LogCDF, log_cdf, normal_density
from estimators.limited.separation import Inequalities, conditioned, predicts_perfectly, unseparated_samples
from estimators.linear.ols import OLSFit, ols


class Link(NamedTuple):
    """F, its density f, f′/f, its inverse, and log F with its derivatives."""

    cdf: Callable[[Array], Array]
    density: Callable[[Array], Array]
    density_slope: Callable[[Array], Array]
    quantile: Callable[[Array], Array]
    log_cdf: Callable[[Array], LogCDF]


def _logistic_density(z: Array) -> Array:
    tail = np.exp(-np.abs(z))
    return tail / (1 + tail) ** 2


def _log_logistic(z: Array) -> LogCDF:
    tail = np.exp(-np.abs(z))
    total = 1 + tail
    return LogCDF(np.minimum(z, 0) - np.log(total), np.where(z > 0, tail, 1) / total, tail / total**2)


LINKS = {
    "probit": Link(special.ndtr, normal_density, np.negative, special.ndtri, log_cdf),
    "logit": Link(special.expit, _logistic_density, lambda z: -np.tanh(z / 2), special.logit, _log_logistic),
}


@dataclass(frozen=True, eq=False, kw_only=True)
class ChoiceFit(MLFit):
    """`null_loglik` gives each outcome its sample share; `null_parameters` is how many parameters that takes."""

    y: Array = field(repr=False)
    X: Array = field(repr=False)
    null_loglik: Array
    null_parameters: int

    @property
    def pseudo_r2(self) -> Array:
        """McFadden's."""
        return 1 - self.loglik / self.null_loglik

    def likelihood_ratio(self) -> HypothesisTest:
        """The test that all slopes are zero. The model must hold a constant, or cut points."""
        slopes, stat = len(self.names) - self.null_parameters, 2 * (self.loglik - self.null_loglik)
        if slopes < 1:
            raise EstimationError("needs_constant", what="The likelihood-ratio test")
        return HypothesisTest("Likelihood ratio", np.maximum(stat, 0), "chi2", (slopes,))


@dataclass(frozen=True, eq=False, kw_only=True)
class BinaryFit(ChoiceFit):
    link: Link = field(repr=False)

    def probabilities(self, X: ArrayLike | None = None) -> Array:
        """P(y = 1) at the rows of `X`, or of the sample."""
        return self.link.cdf(times(self.X if X is None else as_floats(X, "X"), self.params))

    def marginal_effects(
        self, at: str = "average", *, discrete: Sequence[int | str] = (), population: bool = False
    ) -> Estimate:
        """f(x'β)β, averaged over the sample or at its `"mean"`, with delta-method errors.

        A column in `discrete` goes from 0 to 1 instead. Each column moves alone, and constants are left out.
        The errors take X as given, unless `population` adds the error of averaging over a sample of x.
        """
        require_option("at", at, ("average", "mean"))
        X = self.X if at == "average" else self.X.mean(axis=-2, keepdims=True)
        beta, index, n = self.params, times(X, self.params), X.shape[-2]
        density = self.link.density(index)
        height, tilt = density.mean(axis=-1), times(X.mT, density * self.link.density_slope(index)) / n
        effects = beta[..., None] * density[..., None, :]
        jacobian = height[..., None, None] * np.eye(len(self.names)) + beta[..., :, None] * tilt[..., None, :]
        for j in map(self.position, discrete):
            off = index - X[..., j] * beta[..., j, None]
            on = off + beta[..., j, None]
            effects[..., j, :] = self.link.cdf(on) - self.link.cdf(off)
            jacobian[..., j, :] = times(X.mT, self.link.density(on) - self.link.density(off)) / n
            jacobian[..., j, j] = self.link.density(on).mean(axis=-1)
        return average_effects(self, self.X, effects, jacobian, population)


def average_effects(fit: Estimate, X: Array, effects: Array, jacobian: Array, population: bool) -> Estimate:
    """The means of each observation's `(..., k, n)` effects, for the columns of X that vary."""
    varying = np.flatnonzero((np.ptp(X, axis=-2) > 0).reshape(-1, X.shape[-1]).any(axis=0))
    own, names = effects[..., varying, :], [fit.names[j] for j in varying]
    found = with_jacobian(fit, own.mean(axis=-1), jacobian[..., varying, :], names)
    spread = (own - found.params[..., None]) / own.shape[-1]
    cov = found.cov + spread @ spread.mT if population else found.cov
    return replace(found, method=f"Marginal effects after {fit.method}", cov=cov, df=fit.df)


def probit(
    y: ArrayLike,
    X: ArrayLike,
    *,
    names: Sequence[str] | None = None,
    cov: str = "hessian",
    lags: int | None = None,
    clusters: ArrayLike | None = None,
) -> BinaryFit:
    """`y` is 0 or 1. No constant is added."""
    return _binary_ml("probit", y, X, names).with_cov(cov, lags=lags, clusters=clusters)


def logit(
    y: ArrayLike,
    X: ArrayLike,
    *,
    names: Sequence[str] | None = None,
    cov: str = "hessian",
    lags: int | None = None,
    clusters: ArrayLike | None = None,
) -> BinaryFit:
    """`y` is 0 or 1. No constant is added."""
    return _binary_ml("logit", y, X, names).with_cov(cov, lags=lags, clusters=clusters)


def linear_probability(y: ArrayLike, X: ArrayLike, *, names: Sequence[str] | None = None) -> OLSFit:
    """OLS with HC1 errors, because Var(y | x) = p(1 − p) cannot be constant."""
    return replace(ols(as_binary(y), X, names=names, cov="hc1"), method="Linear probability")


def as_binary(y: ArrayLike) -> Array:
    """A sample that does not hold both 0 and 1, and nothing else, is NaN in a stack and an error alone."""
    y = as_outcome(y)
    zero, one = y == 0, y == 1
    ok = np.asarray((zero | one).all(axis=-1) & zero.any(axis=-1) & one.any(axis=-1))
    if y.ndim == 1 and not ok and len(y):
        if (zero | one).all():
            raise EstimationError("one_outcome", value=f"{y[0]:g}")
        raise EstimationError("not_binary", value=f"{y[~(zero | one)][0]:g}")
    return y if ok.all() else flag(y, ok, 1)


def _binary_ml(kind: str, y: ArrayLike, X: ArrayLike, names: Sequence[str] | None) -> BinaryFit:
    link, linear = LINKS[kind], ols(as_binary(y), X, names=names)
    stack = Stack(linear.ok.shape)
    outcome, basis, mapping = stack.flat(linear.y, 1), stack.flat(linear.basis.mT, 2), stack.flat(linear.r_inverse, 2)
    signs, share = 2 * outcome - 1, outcome.mean(axis=-1, keepdims=True)

    def terms(index: Array, sign: Array) -> Terms:
        value, slope, curvature = link.log_cdf(sign * index)
        return Terms(value, [sign * slope], {(0, 0): curvature})

    def inequalities(row: int) -> Inequalities:
        regressors, owners = conditioned(stack.flat(linear.X, 2)[row], linear.names)
        return Inequalities(signs[row, :, None] * regressors, owners)

    likelihood = IndexLikelihood(terms, [Index(0, basis)], [signs])
    found = likelihood.maximise(_start(link, outcome, share, basis), predicts_perfectly)
    ok = unseparated_samples(found, stack, kind.capitalize(), linear.names, inequalities)
    return BinaryFit(
        method=kind.capitalize(),
        names=linear.names,
        **likelihood.fit_fields(found, ok, stack, times(mapping, found.params), mapping),
        y=linear.y,
        X=linear.X,
        null_loglik=stack.restored(-linear.nobs * (special.entr(share) + special.entr(1 - share))[:, 0], ok),
        null_parameters=1,
        link=link,
    )


def _start(link: Link, y: Array, share: Array, basis: Array) -> Array:
    """The linear probability fit on the index's scale, stretched as it would be if x were normal."""
    level = link.quantile(share)
    slopes = times(basis, y - share) / link.density(level)
    # The error's scale, as that of the normal with the same density at zero.
    unit = normal_density(0) / link.density(np.zeros(1))
    explained = np.vecdot(slopes, slopes)[:, None] / (y.shape[-1] * unit**2)
    return (level * basis.sum(axis=-1) + slopes) / np.sqrt(1 - np.minimum(explained, 0.85))
