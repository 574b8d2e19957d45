"""The bootstrap: the spread of an estimator over samples drawn from the sample.

pairs      rows (yᵢ, xᵢ), with replacement            allows heteroskedasticity, and a wrong mean
residual   y* = ŷ + e*, e* drawn from the residuals   needs errors that are independent of x
wild       y* = ŷ ± eᵢ, each sign by a coin toss      allows heteroskedasticity

One set of draws serves a whole stack, so a sample gets the same result there as alone.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from estimators.core.arrays import Array, as_matrix, as_outcome, flag, require_count, require_option
from estimators.core.errors import EstimationError
from estimators.core.linalg import positive_solve
from estimators.core.results import Estimate, require_level
from estimators.core.stack import Stack
from estimators.linear.ols import OLSFit

SCHEMES = ("pairs", "residual", "wild")
# Numbers held at a time.
CHUNK_SIZE = 2**21


@dataclass(frozen=True, eq=False, kw_only=True)
class Bootstrap(Estimate):
    """The original estimates, with the covariance of their `(..., draws, k)` re-estimates.

    `draw_se` holds each re-estimate's own standard error, and `original_se` the estimate's, of the same kind.
    """

    draws: Array = field(repr=False)
    draw_se: Array | None = field(default=None, repr=False)
    original_se: Array | None = field(default=None, repr=False)

    @property
    def failed(self) -> NDArray[np.intp]:
        """How many resamples could not be estimated. They are left out, not redrawn."""
        return np.isnan(self.draws).any(axis=-1).sum(axis=-1)

    def percentile_interval(self, level: float = 0.95) -> tuple[Array, Array]:
        require_level(level)
        ordered = np.sort(self.draws.mT)
        return _quantile(ordered, (1 - level) / 2), _quantile(ordered, (1 + level) / 2)

    def t_interval(self, level: float = 0.95) -> tuple[Array, Array]:
        """The symmetric bootstrap-t interval: its critical value is a quantile of the resamples' |t|."""
        require_level(level)
        if self.draw_se is None or self.original_se is None:
            raise EstimationError("option_needs", option="t_interval", needs="bootstrap() or scheme=wild")
        with np.errstate(divide="ignore", invalid="ignore"):
            ratios = np.abs(self.draws - self.params[..., None, :]) / self.draw_se
            margin = _quantile(np.sort(ratios.mT), level) * self.original_se
        return self.params - margin, self.params + margin


def bootstrap(
    estimator: Callable[[Array, Array], Estimate],
    y: ArrayLike,
    X: ArrayLike,
    scheme: str = "pairs",
    *,
    draws: int = 999,
    seed: int | np.random.Generator = 0,
) -> Bootstrap:
    """For any `estimator(y, X)` that takes stacks. Further variables, such as instruments, go in X."""
    y = as_outcome(y)
    X = as_matrix(X, y, "X")
    plan = _plan(scheme, draws, y.shape[-1], seed)
    fit: Any = estimator(y, X)
    if scheme != "pairs" and np.shape(getattr(fit, "fitted", ()))[-1:] != y.shape[-1:]:
        raise EstimationError("needs_residuals", scheme=scheme)

    def refit(rows: NDArray[Any]) -> Estimate:
        if scheme == "pairs":
            outcome, regressors = y[..., rows], X[..., rows, :]
        else:
            errors = _centred(fit.resid)[..., rows] if scheme == "residual" else fit.resid[..., None, :] * rows
            outcome, regressors = fit.fitted[..., None, :] + errors, X[..., None, :, :]
        shape = (*fit.ok.shape, *rows.shape)
        return estimator(np.broadcast_to(outcome, shape), np.broadcast_to(regressors, (*shape, X.shape[-1])))

    step = max(1, CHUNK_SIZE // (fit.ok.size * X.shape[-2] * (X.shape[-1] + 1)))
    refits = (refit(plan[first : first + step]) for first in range(0, len(plan), step))
    params, errors = (np.concatenate(parts, axis=-2) for parts in zip(*((f.params, f.se) for f in refits), strict=True))
    return _summarised(fit, scheme, params, errors, fit.se)


def ols_bootstrap(
    fit: OLSFit, scheme: str = "pairs", *, draws: int = 999, seed: int | np.random.Generator = 0
) -> Bootstrap:
    """The re-estimates of `bootstrap(ols, ...)`, by matrix products instead of refitting.

    Only the wild scheme has a `t_interval`, which uses HC0 errors.
    """
    plan, stack = _plan(scheme, draws, fit.nobs, seed), Stack(fit.ok.shape)
    basis, resid = stack.flat(fit.basis, 2).mT, stack.flat(fit.resid, 1)
    r_inverse, (k, n) = stack.flat(fit.r_inverse, 2), basis.shape[-2:]
    weights = plan.T.astype(float) if scheme == "wild" else _counts(plan).T if scheme == "pairs" else plan

    def summed(terms: Array) -> Array:
        """Each draw's weighted sum over the observations."""
        return (terms.reshape(-1, n) @ weights).reshape(*terms.shape[:-1], len(plan))

    def refit(Q: Array, e: Array, to_params: Array) -> tuple[Array, ...]:
        if scheme == "residual":
            return (to_params @ (Q @ _centred(e)[:, plan].mT),)
        shift = summed(Q * e[:, None])
        if scheme == "pairs":
            gram = summed(Q[:, :, None] * Q[:, None])
            return (to_params @ positive_solve(np.moveaxis(gram, -1, 1), shift.mT).mT,)
        # Σ h²(±e − q'd)², multiplied out. The signs square to one.
        h2 = (to_params @ Q) ** 2
        weighted = h2[:, :, None] * Q[:, None]
        cross = (weighted @ Q.mT[:, None]) @ shift[:, None] - 2 * summed(weighted * e[:, None, None])
        variance = h2 @ (e**2)[..., None] + (cross * shift[:, None]).sum(axis=2)
        return to_params @ shift, np.sqrt(np.maximum(variance, 0))

    step = max(1, CHUNK_SIZE // 8 // (n * len(plan) if scheme == "residual" else k * k * (n + len(plan))))
    chunks = [slice(first, first + step) for first in range(0, stack.size, step)]
    parts = zip(*(refit(basis[c], resid[c], r_inverse[c]) for c in chunks), strict=True)
    shifts, *errors = (np.concatenate(part).mT.reshape(*stack.shape, len(plan), k) for part in parts)
    studentised = (errors[0], fit.with_cov("hc0").se) if errors else (None, None)
    return _summarised(fit, scheme, fit.params[..., None, :] + shifts, *studentised)


def _plan(scheme: str, draws: int, n: int, seed: int | np.random.Generator) -> NDArray[np.int32]:
    """`(draws, n)`: row numbers, or for the wild scheme, signs."""
    require_option("scheme", scheme, SCHEMES)
    shape, rng = (require_count("draws", draws, 2, 1_000_000), n), np.random.default_rng(seed)
    return (
        2 * rng.integers(2, size=shape, dtype=np.int32) - 1
        if scheme == "wild"
        else rng.integers(n, size=shape, dtype=np.int32)
    )


def _counts(plan: NDArray[np.int32]) -> Array:
    """How often each draw takes each row."""
    cells = plan + plan.shape[1] * np.arange(len(plan))[:, None]
    return np.bincount(cells.ravel(), minlength=plan.size).reshape(plan.shape).astype(float)


def _centred(resid: Array) -> Array:
    return resid - resid.mean(axis=-1, keepdims=True)


def _summarised(fit: Estimate, scheme: str, draws: Array, draw_se: Array | None, se: Array | None) -> Bootstrap:
    changes = (draws - fit.params[..., None, :]).mT
    usable = ~np.isnan(changes.sum(axis=-2, keepdims=True))
    count = usable.sum(axis=-1, keepdims=True)
    changes, count = np.where(usable, changes, 0), flag(count.astype(float), count > 1)
    centre = changes.sum(axis=-1, keepdims=True) / count
    return Bootstrap(
        method=f"{fit.method}, {scheme} bootstrap",
        names=fit.names,
        params=fit.params,
        cov=(changes @ changes.mT - count * centre * centre.mT) / (count - 1),
        cov_type="bootstrap",
        nobs=fit.nobs,
        df=fit.df,
        ok=fit.ok,
        draws=draws,
        draw_se=draw_se,
        original_se=se,
    )


def _quantile(ordered: Array, probability: float) -> Array:
    """The value of rank (B + 1) × probability among the B sorted values that are not NaN."""
    count = (~np.isnan(ordered)).sum(axis=-1, keepdims=True)
    rank = np.clip(np.round((count + 1) * probability, 9) - 1, 0, np.maximum(count - 1, 0))
    low, high = (np.take_along_axis(ordered, side(rank).astype(int), axis=-1) for side in (np.floor, np.ceil))
    return (low + (rank % 1) * (high - low))[..., 0]
