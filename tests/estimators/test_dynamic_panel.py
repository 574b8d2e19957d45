"""Arellano–Bond against the textbook's matrices, built a unit at a time."""

from itertools import product

import numpy as np
import pandas as pd
import pytest
from linearmodels.iv import IV2SLS, IVGMM
from numpy.testing import assert_allclose
from scipy import stats
from statsmodels.tools.numdiff import approx_fprime

import estimators as est
from estimators import EstimationError, Panel, columns
from estimators.panel.unit_root import within_null_moments

UNITS, PERIODS = 120, 7


@pytest.fixture
def wide(rng):
    """y and x as (units, periods), with NaN where a row is absent."""
    x, e = rng.normal(size=(2, UNITS, PERIODS))
    y, effect = np.zeros(x.shape), rng.normal(size=UNITS)
    for t in range(PERIODS):
        y[:, t] = 0.5 * y[:, t - 1] + x[:, t] + effect + e[:, t] * (1 + (x[:, t] > 0))
    return np.where(rng.random(x.shape) < 0.9, [y, x], np.nan)


def long(wide):
    unit, time = np.nonzero(~np.isnan(wide[0]))
    order = np.random.default_rng(0).permutation(len(unit))
    unit, time = unit[order], time[order]
    return wide[0, unit, time], columns(wide[1, unit, time]), Panel(unit, time)


def textbook(wide, max_lag, collapse):
    """The stacked Δy, regressors, instruments, units and periods."""
    y, x = wide
    pairs = [(t, lag) for t, lag in product(range(2, PERIODS), repeat=2) if lag <= min(t, max_lag or t)]
    moments = sorted({lag for _, lag in pairs}) if collapse else pairs
    rows = []
    for i, t in product(range(UNITS), range(2, PERIODS)):
        if not np.isnan(y[i, t - 2 : t + 1]).any():
            z = np.zeros(len(moments))
            for lag in (lag for when, lag in pairs if when == t):
                z[moments.index(lag if collapse else (t, lag))] = np.nan_to_num(y[i, t - lag])
            dx = x[i, t] - x[i, t - 1]
            rows.append((y[i, t] - y[i, t - 1], [dx, y[i, t - 1] - y[i, t - 2]], [dx, *z], i, t))
    return map(np.array, zip(*rows, strict=True))


@pytest.mark.parametrize(("max_lag", "collapse"), [(None, False), (3, False), (None, True)])
def test_arellano_bond(wide, max_lag, collapse):
    y, X, Z, unit, time = textbook(wide, max_lag, collapse)
    same, apart = unit[:, None] == unit, time[:, None] - time

    def gain(variance):
        weighted = X.T @ Z @ np.linalg.inv(Z.T @ variance @ Z)
        return np.linalg.solve(weighted @ Z.T @ X, weighted @ Z.T)

    def spread(params):
        return same * np.outer(y - X @ params, y - X @ params)

    first = gain(same * (2 * (apart == 0) - (abs(apart) == 1)))
    b1 = first @ y
    second, v1 = gain(spread(b1)), first @ spread(b1) @ first.T
    v2, D = second @ spread(b1) @ second.T, approx_fprime(b1, lambda b: gain(spread(b)) @ y, centered=True)
    one, two = (
        est.arellano_bond(*long(wide), method=m, max_lag=max_lag, collapse=collapse) for m in ("one-step", "two-step")
    )
    assert (one.nobs, one.moment_count) == Z.shape
    assert_allclose([one.params, two.params], [b1, second @ y])
    assert_allclose([one.cov, two.cov], [v1, v2 + D @ v2 + v2 @ D.T + D @ v1 @ D.T], rtol=1e-6)

    e, lagged = y - X @ b1, (same * (apart == 2)) @ (y - X @ b1)
    influence = lagged - lagged @ X @ first
    assert_allclose(one.autocorrelation(2).stat, lagged @ e / np.sqrt(influence @ spread(b1) @ influence))

    weight = np.linalg.inv(Z.T @ (same * (2 * (apart == 0) - (abs(apart) == 1))) @ Z)
    model = IVGMM(y, X[:, 0], X[:, 1], Z[:, 1:], weight_type="clustered", clusters=unit)
    expected = model.fit(initial_weight=weight)
    assert_allclose(two.params, expected.params)
    assert_allclose([one.hansen_j().stat, two.hansen_j().stat], expected.j_stat.stat)


@pytest.mark.parametrize("instrument", ["level", "difference"])
def test_anderson_hsiao_agrees_with_linearmodels(wide, instrument):
    y, x = (pd.DataFrame(part.T) for part in wide)
    z = y.shift(2) if instrument == "level" else y.diff().shift(2)
    data = pd.concat([part.stack() for part in (y.diff(), x.diff(), y.diff().shift(), z)], axis=1).dropna()
    model = IV2SLS(*(data[j].to_numpy() for j in range(4)))
    expected = model.fit(cov_type="clustered", clusters=data.index.get_level_values(1).to_numpy(), debiased=True)
    fit = est.anderson_hsiao(*long(wide), instrument=instrument)
    assert_allclose([fit.params, fit.se], [expected.params, expected.std_errors])


def test_one_collapsed_lag_is_anderson_hsiao_with_period_effects_too(wide):
    simple = est.anderson_hsiao(*long(wide), two_way=True)
    fit = est.arellano_bond(*long(wide), max_lag=2, collapse=True, two_way=True)
    assert fit.names == simple.names == (*(f"period[{t}]" for t in range(2, 7)), "x0", "lag(y)")
    assert_allclose(fit.params, simple.params)


def test_more_moments_than_units_allow_one_step_but_not_two(wide):
    y, X, panel = long(wide[:, :8])
    fit = est.arellano_bond(y, X, panel)
    assert np.isfinite(fit.se).all()
    for attempt in (fit.hansen_j, lambda: est.arellano_bond(y, X, panel, method="two-step")):
        with pytest.raises(EstimationError, match="collapse the instruments"):
            attempt()


@pytest.mark.parametrize("T", [2, 3, 10, 40])
def test_harris_and_tzavaliss_moments_are_traces(T):
    walk, centring = np.tril(np.ones((T, T)), -1), np.eye(T) - 1 / T
    top, bottom = (walk.T @ centring + centring @ walk) / 2, walk.T @ centring @ walk
    bias = np.trace(top) / np.trace(bottom)
    form = top - bias * bottom
    assert_allclose(within_null_moments(T), [1 + bias, 2 * np.trace(form @ form) / np.trace(bottom) ** 2], atol=1e-12)


def test_unit_root_tests_are_one_sided_and_have_their_size(rng):
    panel, shocks = Panel.balanced(300, 6), rng.normal(size=(1000, 300, 6))
    walks, kept = (shocks.cumsum(axis=-1) + 50 * shocks[..., :1]).reshape(1000, -1), rng.random(1800) < 0.8
    for fit in (est.harris_tzavalis(walks, panel), est.breitung_meyer(walks[:, kept], panel.subset(kept))):
        assert stats.kstest(fit.test.p, "uniform").pvalue > 1e-4
    for test in (est.harris_tzavalis, est.breitung_meyer):
        assert test(shocks[0].ravel(), panel).test.p < 1e-6
    with pytest.raises(EstimationError, match="Breitung–Meyer"):
        est.harris_tzavalis(walks[0, kept], panel.subset(kept))
