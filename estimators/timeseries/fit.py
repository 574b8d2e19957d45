"""A fitted ARMA, whichever way it was estimated."""

from dataclasses import dataclass, field

import numpy as np

from estimators.core.arrays import Array, Mask, flag, require_count
from estimators.core.criteria import akaike, schwarz
from estimators.core.lazy import cached_property
from estimators.core.results import Estimate, HypothesisTest, critical_value
from estimators.timeseries.autocovariance import ljung_box
from estimators.timeseries.lag_polynomials import Roots
from estimators.timeseries.likelihood import arma_loglik
from estimators.timeseries.process import ARMA
from estimators.timeseries.series import Series
from estimators.timeseries.state_space import DIFFUSE, Predictions, kalman_filter, state_form

MOST_STEPS_AHEAD = 10_000
# The 5% point of χ²(2), for the two coefficients that a pair of roots takes.
NEEDLESS_PAIR = 5.99


@dataclass(frozen=True, eq=False)
class Forecast:
    """`se` counts future shocks, but not the error in the estimated coefficients."""

    mean: Array
    se: Array

    def interval(self, level: float = 0.95) -> tuple[Array, Array]:
        margin = critical_value(np.inf, level) * self.se
        with np.errstate(invalid="ignore", over="ignore"):
            return self.mean - margin, self.mean + margin


@dataclass(frozen=True, eq=False, kw_only=True)
class ARMAFit(Estimate):
    """`params` are ar1, …, ma1, …, then `mean` and the `intercept` that it implies.

    `trimmed` counts the missing periods cut from each end of the series.
    """

    process: ARMA
    y: Array = field(repr=False)
    trimmed: tuple[int, int]

    @property
    def order(self) -> tuple[int, int]:
        return self.process.ar.shape[-1], self.process.ma.shape[-1]

    @property
    def sigma2(self) -> Array:
        return self.process.sigma2

    @cached_property
    def loglik(self) -> Array:
        """The exact Gaussian log-likelihood at the estimates; NaN if they are not stationary."""
        return arma_loglik(self.y, self.process)

    @property
    def parameter_count(self) -> int:
        """The coefficients, the mean if it was estimated, and σ²."""
        return sum(self.order) + ("mean" in self.names) + 1

    @property
    def aic(self) -> Array:
        return akaike(self.loglik, self.parameter_count)

    @property
    def bic(self) -> Array:
        return schwarz(self.loglik, self.parameter_count, self.y.shape[-1])

    @cached_property
    def resid(self) -> Array:
        """One-step prediction errors, the early ones shrunk so that all have variance σ²."""
        predicted = self._predictions(0)
        return (self.y - predicted.mean) / np.sqrt(predicted.variance)

    def forecast(self, steps: int) -> Forecast:
        """The best linear forecasts of the next `steps` periods."""
        steps = require_count("steps", steps, 1, MOST_STEPS_AHEAD)
        mean, variance = self._predictions(steps)
        return Forecast(mean[..., -steps:], np.sqrt(self.sigma2)[..., None] * np.sqrt(variance[..., -steps:]))

    def ljung_box(self, lags: int | None = None) -> HypothesisTest:
        """The test that the residuals are white noise. `lags` defaults to min(10, n/5), or p + q + 3 if more."""
        n, fitted = self.y.shape[-1], sum(self.order)
        return ljung_box(self.resid, min(max(min(10, n // 5), fitted + 3), n - 1) if lags is None else lags, fitted)

    @property
    def near_unit_root(self) -> Mask:
        """Whether an AR root is so near the unit circle, or inside it, that normal theory is unsafe."""
        return near_circle(self.process.ar_inverse_roots, self.y.shape[-1])

    @property
    def near_noninvertible(self) -> Mask:
        """The same for an MA root, which often means that the series was differenced once too often."""
        return near_circle(self.process.ma_inverse_roots, self.y.shape[-1])

    @property
    def cancelling_roots(self) -> Mask:
        """Whether an AR and an MA factor nearly cancel, so that a smaller model would fit as well."""
        ar, ma = self.process.ar_inverse_roots[..., :, None], self.process.ma_inverse_roots[..., None, :]
        # Dropping the pair costs about n|a − b|²/|1 − ab̄| in twice the log-likelihood.
        near = self.y.shape[-1] * np.abs(ar - ma) ** 2 <= NEEDLESS_PAIR * np.abs(1 - ar * ma.conj())
        return np.asarray(near.any(axis=(-2, -1)))

    def _predictions(self, ahead: int) -> Predictions:
        process = self.process
        transition, loading = state_form(process.ar, process.ma)
        first = DIFFUSE * np.eye(loading.shape[-1])
        if process.stationary.any():
            first = np.where(process.stationary[..., None, None], process.state_variance, first)
        with np.errstate(over="ignore", invalid="ignore"):
            centred = kalman_filter(self.y - process.mean[..., None], transition, loading, first, ahead)
        # No prediction beats the shock's own variance; from a diffuse start, rounding can make it seem to.
        return Predictions(centred.mean + process.mean[..., None], np.maximum(centred.variance, 1))


def near_circle(inverse_roots: Roots, n: int) -> Mask:
    """Sampling error near the unit circle is of order 1/n, and so, within limits, is the margin."""
    return np.asarray((np.abs(inverse_roots) > 1 - np.clip(5 / n, 0.01, 0.1)).any(axis=-1))


def coefficient_names(p: int, q: int) -> tuple[str, ...]:
    return (*(f"ar{i + 1}" for i in range(p)), *(f"ma{j + 1}" for j in range(q)))


def arma_fit(
    method: str,
    series: Series,
    process: ARMA,
    cov: Array,
    ok: Mask,
    *,
    constant: bool,
    with_ma: bool = True,
    nobs: int | None = None,
) -> ARMAFit:
    """`cov` is that of φ, of θ if `with_ma`, and of μ if `constant`. The intercept's follows from it."""
    ok = np.asarray(ok & series.ok)
    parts = flag(process.ar, ok, 1), flag(process.ma, ok, 1), flag(process.mean, ok), flag(process.sigma2, ok)
    process, p = ARMA(*parts), process.ar.shape[-1]
    params = np.concatenate(parts[: 1 + with_ma], axis=-1)
    names = coefficient_names(p, params.shape[-1] - p)
    if constant:
        k = len(names) + 1
        slopes = np.zeros((*ok.shape, k + 1, k)) + np.eye(k + 1, k)
        slopes[..., k, :p], slopes[..., k, -1] = -process.mean[..., None], process.ar_polynomial.sum(axis=-1)
        params = np.concatenate([params, np.stack([process.mean, process.intercept], axis=-1)], axis=-1)
        names, cov = (*names, "mean", "intercept"), slopes @ cov @ slopes.mT
    return ARMAFit(
        method=method,
        names=names,
        params=params,
        cov=flag(cov, ok, 2),
        cov_type="classical",
        nobs=series.n if nobs is None else nobs,
        df=np.inf,
        ok=ok,
        process=process,
        y=series.values,
        trimmed=series.trimmed,
    )


def with_sample_mean(cov: Array, process: ARMA, n: int) -> Array:
    """`cov` bordered by the variance of ȳ, which in the limit is uncorrelated with the autocorrelations."""
    bordered = np.pad(cov, [(0, 0)] * (cov.ndim - 2) + [(0, 1), (0, 1)])
    bordered[..., -1, -1] = process.long_run_variance / n
    return bordered
