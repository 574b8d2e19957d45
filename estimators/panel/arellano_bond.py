"""Arellano and Bond's GMM for the differenced dynamic panel:  E(yᵢₛ Δεᵢₜ) = 0  for every s ≤ t − 2.

One step weights the moments as if ε were white noise, and has errors clustered by unit. Two steps weight them by
the first step's residuals; the errors then carry Windmeijer's correction for that estimated weight.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from estimators.core.arrays import Array, join, require_count, require_option, times
from estimators.core.errors import EstimationError
from estimators.core.linalg import positive_inverse, pseudo_inverse
from estimators.core.results import Estimate, HypothesisTest
from estimators.core.stack import Stack
from estimators.core.verdicts import identified_samples
from estimators.panel.dynamic import LAGGED_OUTCOME, dynamic_sample
from estimators.panel.lag_instruments import LagInstruments
from estimators.panel.layout import Panel
from estimators.panel.transforms import transformed_ols


@dataclass(frozen=True, eq=False)
class _Step:
    """A flat stack's estimate for one weight matrix. `gain` × Z'y is the estimate, and `moments` holds each Zᵢ'eᵢ."""

    weight: Array
    bread: Array
    gain: Array
    params: Array
    resid: Array
    moments: Array


@dataclass(frozen=True, eq=False)
class _Equation:
    """Δy, `(m, periods, units)`, the regressors, `(m, k, periods, units)`, and Z'X and Z'y."""

    instruments: LagInstruments
    y: Array
    X: Array
    zx: Array
    zy: Array

    def step(self, weight: Array) -> _Step:
        bread = positive_inverse(self.zx.mT @ weight @ self.zx)
        gain = bread @ self.zx.mT @ weight
        params = times(gain, self.zy)
        resid = self.y - np.einsum("mk,mktu->mtu", params, self.X)
        return _Step(weight, bread, gain, params, resid, self.instruments.by_unit(resid))

    def reweighted(self, first: _Step, stack: Stack) -> _Step:
        (count, units), weight = first.moments.shape[1:], positive_inverse(first.moments @ first.moments.mT)
        usable = np.isfinite(weight[:, 0, 0]) & (count < units)
        stack.insist(usable, EstimationError("too_many_moments", moments=count, units=units))
        return self.step(np.where(usable[:, None, None], weight, np.nan))

    def windmeijer(self, first: _Step, second: _Step) -> Array:
        """V₂ + DV₂ + V₂D' + DV₁D', where D is the derivative of the second estimate in the first."""
        pull = times(second.weight, second.moments.sum(axis=-1))
        columns = []
        for regressor in self.X.swapaxes(0, 1):
            zx = self.instruments.by_unit(regressor)
            change = times(zx, times(first.moments.mT, pull)) + times(first.moments, times(zx.mT, pull))
            columns.append(times(second.gain, change))
        D = np.stack(columns, axis=-1)
        return second.bread + D @ second.bread + second.bread @ D.mT + D @ _clustered(first) @ D.mT


def _clustered(step: _Step) -> Array:
    influence = step.gain @ step.moments
    return influence @ influence.mT


@dataclass(frozen=True, eq=False, kw_only=True)
class ArellanoBondFit(Estimate):
    """γ is the last coefficient. `nobs` counts the differenced rows, and `units` those who have any."""

    moment_count: int
    units: int
    equation: _Equation = field(repr=False)
    steps: tuple[_Step, ...] = field(repr=False)

    def hansen_j(self) -> HypothesisTest:
        """The test of the surplus moments, always at the two-step estimate."""
        stack, surplus = Stack(self.ok.shape), self.moment_count - len(self.names)
        if not surplus:
            raise EstimationError("just_identified")
        step = self.steps[1] if len(self.steps) > 1 else self.equation.reweighted(self.steps[0], stack)
        total = step.moments.sum(axis=-1)
        stat = np.vecdot(total, times(step.weight, total))
        return HypothesisTest("Hansen J", stack.restored(stat, self.ok.ravel()), "chi2", (surplus,))

    def autocorrelation(self, order: int = 2) -> HypothesisTest:
        """The test that Δε has none at this lag. Order 1 is expected to reject; order 2 must not."""
        stack, step, ticks = Stack(self.ok.shape), self.steps[-1], self.equation.instruments.ticks
        lagged = (ticks[:, None] - ticks == require_count("order", order, 1)).astype(float) @ step.resid
        products = (lagged * step.resid).sum(axis=1)
        if not products.any():
            raise EstimationError("no_consecutive_periods", periods=order + 3)
        slope = np.einsum("mtu,mktu->mk", lagged, self.equation.X)
        covariance = times(step.gain, times(step.moments, products))
        variance = np.vecdot(products, products) + np.vecdot(
            slope, times(stack.flat(self.cov, 2), slope) - 2 * covariance
        )
        ok = stack.insist(variance > 0, EstimationError("singular_test", what=f"AR({order})")) & self.ok.ravel()
        stat = products.sum(axis=-1) / np.sqrt(np.where(ok, variance, 1))
        return HypothesisTest(f"AR({order})", stack.restored(stat, ok), "t", (np.inf,))


def arellano_bond(
    y: ArrayLike,
    X: ArrayLike | None,
    panel: Panel,
    *,
    method: str = "one-step",
    max_lag: int | None = None,
    collapse: bool = False,
    two_way: bool = False,
    names: Sequence[str] | None = None,
    lag_name: str = LAGGED_OUTCOME,
) -> ArellanoBondFit:
    """Instruments are y from 2 to `max_lag` periods back. `collapse` keeps one moment for each lag."""
    require_option("method", method, ("one-step", "two-step"))
    sample = dynamic_sample(y, X, panel, 2, two_way, names, lag_name)
    rows, stack = sample.differences, Stack(np.broadcast_shapes(sample.y.shape[:-1], sample.exog.shape[:-2]))
    with np.errstate(invalid="ignore"):
        outcome, regressors = rows.change(sample.y), join(sample.exog, rows.change(sample.y, 1)[..., None])
        ok = stack.flat(transformed_ols(outcome, regressors, sample.names).ok, 0)
        depth = None if max_lag is None else require_count("max_lag", max_lag, 2)
        Z = LagInstruments.of(sample, stack, depth, collapse)
        if Z.grid.shape[1] <= len(sample.names):
            raise EstimationError("too_few_units", units=Z.grid.shape[1], needed=len(sample.names) + 1)
        outcome, regressors = Z.laid_out(stack.flat(outcome, 1)), Z.laid_out(stack.flat(regressors.mT, 2))
        zx = np.stack([Z.total(regressor) for regressor in regressors.swapaxes(0, 1)], axis=-1)
        equation = _Equation(Z, outcome, regressors, zx, Z.total(outcome))
        # A period with few units has more instruments than it can use, and the generalised inverse drops them.
        weight = pseudo_inverse(Z.white_noise_variance())
        ok = ok & identified_samples(zx.mT @ weight @ zx, stack, sample.names)
        steps = [equation.step(weight)]
        variance = _clustered(steps[0])
        if method == "two-step":
            steps.append(equation.reweighted(steps[0], stack))
            variance = equation.windmeijer(*steps)
    ok = ok & np.isfinite(steps[-1].params).all(axis=-1)
    return ArellanoBondFit(
        method=f"Arellano–Bond, {method}",
        names=sample.names,
        params=stack.restored(steps[-1].params, ok),
        cov=stack.restored(variance, ok),
        cov_type="cluster",
        nobs=len(rows.back[0]),
        df=np.inf,
        ok=ok.reshape(stack.shape),
        moment_count=len(Z.summing),
        units=Z.grid.shape[1],
        equation=equation,
        steps=tuple(steps),
    )
