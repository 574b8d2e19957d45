"""Exact Gaussian maximum likelihood for ARMA(p, q), with μ and σ² concentrated out.

The search runs over atanh of the AR part's partial autocorrelations, so it stays stationary, and over θ itself.
An MA root and its reciprocal give the same likelihood, so a step across the MA unit circle is reflected back.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from estimators.core.arrays import Array, Mask, times
from estimators.core.errors import EstimationError
from estimators.core.linalg import positive_inverse
from estimators.core.optimiser import Local, minimise
from estimators.core.stack import ALL, Rows
from estimators.timeseries.fit import ARMAFit, arma_fit
from estimators.timeseries.lag_polynomials import from_partials, is_stable, monic, to_partials
from estimators.timeseries.likelihood import Profile, profile
from estimators.timeseries.process import ARMA
from estimators.timeseries.series import as_series, checked_orders
from estimators.timeseries.starting_values import consistent_start, scattered_starts, with_modulus

MOST_STEPS = 100
DIFFERENCE_STEP = 1e-7
# Next to an AR unit root the gradient is noisy, and if an MA root cancels it the likelihood may rise all the
# way there. Where Var(y)/σ² of the AR part passes EDGE, a search that ends with this little to gain is done.
EDGE, EDGE_TOLERANCE = 1e3, 1e-3
# Series filtered side by side: enough to hide the loop over time, and few enough to stay in the cache.
CHUNK = 800


def arma(
    y: ArrayLike, order: tuple[int, int], *, constant: bool = True, thorough: bool = False, name: str = "y"
) -> ARMAFit:
    """ARMA(p, q) by exact ML, with standard errors from the Hessian. `order` is (p, q).

    The search climbs from a consistent estimate, and tries the MA unit circle. With needless lags the
    likelihood has several peaks: `thorough` also climbs from up to 13 other points, and keeps the highest.
    """
    p, q = checked_orders(order)
    series = as_series(y, p + q + constant + 2, name)
    stack, values = series.stack, series.stack.flat(series.values, 1)
    centre = values.mean(axis=-1) * constant
    scale = np.abs(values - centre[:, None]).max(axis=-1)
    x = (values - centre[:, None]) / scale[:, None]

    surface = _Surface(np.ascontiguousarray(x.T), p, constant)
    with np.errstate(all="ignore"):
        best = surface.climb(surface.point(consistent_start(x, p, q)))
        for start in scattered_starts(x, p, q) if thorough and p + q else ():
            best = _higher(best, surface.climb(surface.point(start)))
        if q:
            best = _higher(best, surface.climb(surface.promising_boundary(best)))
        here, hessian, mean_slopes = surface.differenced(best.params, ALL)
    ok = stack.insist(best.converged, EstimationError("not_converged", what=f"ARMA({p},{q})", steps=MOST_STEPS))

    ar, ar_slopes = surface.ar(best.params)
    slopes = np.zeros((stack.size, p + q + constant, p + q))
    slopes[:, :p, :p], slopes[:, p : p + q, p:] = ar_slopes, np.eye(q)
    slopes[:, p + q :] = (mean_slopes * scale[:, None])[:, None]
    sigma2, cov = here.squares / series.n * scale**2, slopes @ positive_inverse(hessian) @ slopes.mT
    cov[:, p + q :, p + q :] += (sigma2 / here.mean_precision)[:, None, None]
    parts = ar, best.params[:, p:], centre + scale * here.mean, sigma2
    process = ARMA(*(stack.restored(part, ok) for part in parts))
    return arma_fit("Exact ML", series, process, stack.restored(cov, ok), ok.reshape(stack.shape), constant=constant)


class _Peak(NamedTuple):
    params: Array
    value: Array
    converged: Mask


@dataclass(frozen=True, eq=False)
class _Surface:
    """−log L of `(n, m)` series, over the points of the search."""

    series: Array
    p: int
    constant: bool

    def point(self, coefficients: Array) -> Array:
        return np.concatenate([np.arctanh(to_partials(coefficients[:, : self.p])), coefficients[:, self.p :]], axis=-1)

    def ar(self, points: Array) -> tuple[Array, Array]:
        """φ, and its derivatives."""
        partials = np.tanh(points[:, : self.p])
        ar, slopes = from_partials(partials)
        return ar, slopes * (1 - partials**2)[:, None]

    def at(self, points: Array, samples: NDArray[np.intp]) -> Profile:
        (ar, slopes), ma = self.ar(points), points[:, self.p :]
        chunks = [slice(first, first + CHUNK) for first in range(0, len(points), CHUNK)]
        pieces = [profile(self.series.take(samples[c], axis=1), ar[c], ma[c], self.constant) for c in chunks]
        whole = Profile(*map(np.concatenate, zip(*pieces, strict=True)))
        whole.gradient[:, : self.p] = times(slopes.mT, whole.gradient[:, : self.p])
        return whole

    def differenced(self, points: Array, rows: Rows) -> tuple[Profile, Array, Array]:
        """The profile, and from differences of it, the Hessian and the slopes of the best μ."""
        count, k = points.shape
        ar_step = np.minimum(DIFFERENCE_STEP * self._ar_variance(points), 0.02)
        steps = np.where(np.arange(k) < self.p, ar_step[:, None], DIFFERENCE_STEP)[..., None]
        around = np.concatenate([points[:, None], points[:, None] + steps * np.eye(k)], axis=1)
        everywhere = self.at(around.reshape(count * (k + 1), k), np.repeat(self._samples[rows], k + 1))
        gradients, means = everywhere.gradient.reshape(count, k + 1, k), everywhere.mean.reshape(count, k + 1)
        hessian = (gradients[:, 1:] - gradients[:, :1]) / steps
        # Of the two copies of the cross derivatives, the one from the MA gradient is the less noisy.
        hessian[:, self.p :, : self.p] = hessian[:, : self.p, self.p :].mT
        here = Profile(*(part[:: k + 1] for part in everywhere))
        return here, (hessian + hessian.mT) / 2, (means[:, 1:] - means[:, :1]) / steps[..., 0]

    def climb(self, start: Array) -> _Peak:
        """From each sample's start; a sample whose start is NaN is left out."""
        chosen = np.flatnonzero(np.isfinite(start).all(axis=-1))
        result = _Peak(start.copy(), np.full(len(start), np.inf), np.zeros(len(start), dtype=bool))

        def objective(points: Array, rows: Rows) -> Local:
            here, hessian, _ = self.differenced(points, chosen[rows])
            return Local(here.deviance(len(self.series)), here.gradient, hessian)

        if len(chosen):
            found = minimise(
                objective, start[chosen], tolerance=1e-9, most_steps=MOST_STEPS, longest_step=0.5, settle=self._reflect
            )
            result.params[chosen], result.value[chosen] = found.params, found.value
            at_edge = (self._ar_variance(found.params) > EDGE) & (found.decrement < EDGE_TOLERANCE)
            result.converged[chosen] = found.converged | at_edge
        return result

    def promising_boundary(self, best: _Peak) -> Array:
        """The estimate with its largest MA root moved onto the circle, where that is better; NaN elsewhere."""
        moved = np.concatenate([best.params[:, : self.p], with_modulus(best.params[:, self.p :], 1)], axis=-1)
        better = self.at(moved, self._samples).deviance(len(self.series)) < best.value - 1e-6
        return np.where(better[:, None], moved, np.nan)

    def _ar_variance(self, points: Array) -> Array:
        return (np.cosh(points[:, : self.p]) ** 2).prod(axis=-1)

    @property
    def _samples(self) -> NDArray[np.intp]:
        return np.arange(self.series.shape[1])

    def _reflect(self, points: Array, _: Rows) -> Array:
        outside = ~is_stable(monic(points[:, self.p :]))
        if outside.any():
            points[outside, self.p :] = ARMA((), points[outside, self.p :]).invertible_twin().ma
        return points


def _higher(first: _Peak, second: _Peak) -> _Peak:
    switch = second.converged & (~first.converged | (second.value < first.value - 1e-6))
    params = np.where(switch[:, None], second.params, first.params)
    return _Peak(params, np.where(switch, second.value, first.value), first.converged | switch)
