"""One latent regression y* = x'β + σz with normal z, seen only in part. With a lower limit of 0:

truncated   only rows with y* > 0 are in the sample     ℓ = log[φ(z)/σ] − log Φ(x'β/σ)
Tobit       the others are there too, recorded as 0     ℓ = log[φ(z)/σ] if y > 0,  and log Φ(−x'β/σ) if y = 0
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from estimators.core.arrays import Array, Mask, flag, regression_sample, times
from estimators.core.errors import EstimationError
from estimators.core.optimiser import Minimum
from estimators.core.results import Estimate
from estimators.core.stack import Stack
from estimators.core.verdicts import found_samples, identified_samples
from estimators.extremum.m_estimation import MLFit
from estimators.limited.binary import average_effects
from estimators.limited.index_likelihood import MOST_STEPS, IndexLikelihood, Terms
from estimators.limited.latent_regression import LatentRegression, observed_ols
from estimators.limited.normal_tails import LOG_ROOT_2PI, OPEN, log_cdf, log_interval, normal_density
from estimators.linear.ols import ols

# A truncated fit whose σ passes this multiple of OLS's is on its way to the exponential distribution.
RUNAWAY_SIGMA = 20


@dataclass(frozen=True, eq=False, kw_only=True)
class TobitFit(MLFit):
    """`params` end with `sigma`. `censored` counts the rows at either limit."""

    X: Array = field(repr=False)
    limits: tuple[float, float]
    censored: Array

    def marginal_effects(self, *, population: bool = False) -> Estimate:
        """The average effect on the observed y: β times the chance of being uncensored. See `BinaryFit`'s."""
        beta, sigma = self.params[..., :-1], self.params[..., -1:]
        low, high = ((limit - times(self.X, beta)) / sigma for limit in np.clip(self.limits, -OPEN, OPEN))
        inside = (special.ndtr(high) - special.ndtr(low))[..., None, :]
        at_low, at_high = normal_density(low), normal_density(high)
        by_sigma = (low * at_low - high * at_high).sum(axis=-1, keepdims=True)
        tilt = np.concatenate([times(self.X.mT, at_low - at_high), by_sigma], axis=-1) / (sigma * self.nobs)
        k = beta.shape[-1]
        jacobian = inside.mean(axis=-1, keepdims=True) * np.eye(k, k + 1) + beta[..., :, None] * tilt[..., None, :]
        return average_effects(self, self.X, beta[..., None] * inside, jacobian, population)


def tobit(
    y: ArrayLike, X: ArrayLike, *, lower: float = 0.0, upper: float = np.inf, names: Sequence[str] | None = None
) -> TobitFit:
    """Type 1, by ML. A value at a limit is censored there. No constant is added."""
    y, X, names = regression_sample(y, X, names)
    y = within_limits(y, lower, upper)
    linear, free = ols(y, X, names=names), (lower < y) & (y < upper)
    stack = Stack(linear.ok.shape)
    latent, seen = LatentRegression(linear, stack), observed_ols(y, X, free, names)
    side = stack.flat((y <= lower).astype(float) - (y >= upper), 1)

    def terms(z: Array, precision: Array, side: Array, length: Array) -> Terms:
        value, slope, curvature = np.log(precision / length) - LOG_ROOT_2PI - z**2 / 2, -z, np.ones(z.shape)
        cut = side != 0
        tail = log_cdf((side * z)[cut])
        value[cut], slope[cut], curvature[cut] = tail.value, side[cut] * tail.slope, tail.curvature
        return Terms(value, [slope, ~cut / precision], {(0, 0): curvature, (1, 1): ~cut / precision**2})

    usable = np.isfinite(LatentRegression(seen, stack).length[:, 0])
    likelihood = IndexLikelihood(terms, [latent.error(), latent.precision], [side, latent.length])
    found = likelihood.maximise(flag(latent.start((side == 0).sum(axis=-1)), usable, 1))
    fields = _fields("Tobit", likelihood, found, latent)
    return TobitFit(**fields, X=X, limits=(lower, upper), censored=(~free).sum(axis=-1)).with_cov("hessian")


def truncated(
    y: ArrayLike, X: ArrayLike, *, lower: float = 0.0, upper: float = np.inf, names: Sequence[str] | None = None
) -> MLFit:
    """ML on a sample that holds only rows between the limits. `params` end with `sigma`. No constant is added."""
    y, X, names = regression_sample(y, X, names)
    linear = ols(within_limits(y, lower, upper), X, names=names)
    stack, n = Stack(linear.ok.shape), linear.nobs
    latent = LatentRegression(linear, stack)
    limits = [limit for limit in (lower, upper) if np.isfinite(limit)]

    def terms(z: Array, precision: Array, *rest: Array) -> Terms:
        *ends, ones, length = rest
        if len(ends) == 2:
            kept = log_interval(*ends)
            chance, slopes = kept.value, [-kept.low, -kept.high]
            curvatures = {(2, 2): -kept.low_low, (2, 3): -kept.low_high, (3, 3): -kept.high_high}
        else:
            side = -1 if np.isfinite(lower) else 1
            chance, slope, curvature = log_cdf(side * ends[0])
            slopes, curvatures = [-side * slope], {(2, 2): -curvature}
        value = np.log(precision / length) - LOG_ROOT_2PI - z**2 / 2 - chance
        return Terms(value, [-z, ones / precision, *slopes], {(0, 0): ones, (1, 1): ones / precision**2, **curvatures})

    def runaway(params: Array, loglik: Array | None = None) -> Mask:
        return params[:, -1] < np.sqrt(n) / RUNAWAY_SIGMA

    indices = [latent.error(), latent.precision, *map(latent.error, limits)]
    likelihood = IndexLikelihood(terms, indices, [stack.flat(np.ones(n), 1), latent.length])
    found = likelihood.maximise(latent.start(n), runaway)
    stack.insist(~runaway(found.params), EstimationError("truncation_runaway"))
    return MLFit(**_fields("Truncated regression", likelihood, found, latent)).with_cov("hessian")


def within_limits(y: Array, lower: float, upper: float) -> Array:
    """A sample with a value beyond a limit is NaN in a stack, and an error alone."""
    if not (lower < upper and (np.isfinite(lower) or np.isfinite(upper))):
        raise EstimationError("limits", lower=lower, upper=upper)
    beyond = (y < lower) | (y > upper)
    if y.ndim == 1 and beyond.any():
        raise EstimationError("beyond_limits", value=f"{y[beyond][0]:g}", lower=lower, upper=upper)
    return flag(y, np.asarray(~beyond.any(axis=-1)), 1)


def _fields(method: str, likelihood: IndexLikelihood, found: Minimum, latent: LatentRegression) -> dict[str, Any]:
    stack, names = latent.stack, (*latent.linear.names, "sigma")
    ok = found_samples(found, stack, method, MOST_STEPS) & identified_samples(found.curvature, stack, names)
    return {"method": method, "names": names, **likelihood.fit_fields(found, ok, stack, *latent.natural(found.params))}
