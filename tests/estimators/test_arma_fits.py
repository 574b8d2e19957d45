import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from statsmodels.regression.linear_model import yule_walker
from statsmodels.tsa.ar_model import AutoReg, ar_select_order
from statsmodels.tsa.arima.model import ARIMA

import estimators as est
from estimators import ARMA, EstimationError
from estimators.timeseries.moment_estimators import matching_ma

FITS = {
    "ols": lambda y: est.ar_ols(y, 2),
    "yule_walker": lambda y: est.yule_walker(y, 2),
    "moments": lambda y: est.ma_moments(y, 2),
    "iv": lambda y: est.arma_iv(y, (1, 1), instruments=2),
    "ml": lambda y: est.arma(y, (1, 1)),
}
every_fit = pytest.mark.parametrize("fit", FITS.values(), ids=FITS)
MILD = ARMA(0.25, 0.1, mean=2)


@pytest.mark.parametrize(
    ("ar", "ma"),
    [((), ()), ((0.9,), ()), ((), (0.5,)), ((0.5,), (0.3,)), ((1.1, -0.5), (0.4,)), ((), (0.4, -0.3, 0.2))],
)
@pytest.mark.parametrize("constant", [True, False])
def test_exact_ml_agrees_with_statsmodels(ar, ma, constant):
    y = ARMA(ar, ma, mean=2 * constant, sigma2=1.5).simulate(150, seed=3)
    fit = est.arma(y, (len(ar), len(ma)), constant=constant)
    model, k = ARIMA(y, order=(len(ar), 0, len(ma)), trend="c" if constant else "n"), len(ar) + len(ma)
    peer_order = [k] * constant + list(range(k))
    peer = model.smooth(np.r_[fit.params[peer_order], fit.sigma2], cov_type="approx")
    assert fit.loglik >= model.fit().llf - 1e-7
    assert_allclose([fit.loglik, fit.aic, fit.bic], [peer.llf, peer.aic, peer.bic])
    assert_allclose(model.score(peer.params), 0, atol=2e-3)
    assert_allclose(fit.se[peer_order], peer.bse[:-1], rtol=1e-3)
    assert_allclose(fit.resid / np.sqrt(fit.sigma2), peer.standardized_forecasts_error[0], atol=1e-6)
    ahead = peer.get_forecast(6)
    assert_allclose(np.transpose(fit.forecast(6).interval(0.8)), ahead.conf_int(alpha=0.2), atol=1e-6)
    assert_allclose(fit.ljung_box(9).stat, peer.test_serial_correlation("ljungbox", 9)[0, 0, 8], rtol=1e-5)


def test_ar_ols_agrees_with_statsmodels():
    y = ARMA([0.6, 0.2], mean=4).simulate(60)
    fit, peer = est.ar_ols(y, 2), AutoReg(y, 2).fit()
    assert fit.names == ("ar1", "ar2", "mean", "intercept")
    assert_allclose(fit.params[[3, 0, 1]], peer.params)
    assert_allclose(fit.se[[3, 0, 1]], peer.bse * np.sqrt(58 / 55))
    assert_allclose(fit.params[2], peer.params[0] / (1 - peer.params[1:].sum()))
    assert_allclose(fit.forecast(4).mean, peer.forecast(4))


def test_yule_walker_agrees_with_statsmodels():
    y = ARMA([0.6, 0.2], mean=4).simulate(60)
    fit, (ar, sigma, inverse) = est.yule_walker(y, 3), yule_walker(y, 3, "mle", inv=True, result_object=False)
    assert_allclose([*fit.params[:4], fit.sigma2], [*ar, y.mean(), sigma**2])
    assert_allclose(fit.cov[:3, :3], sigma**2 * inverse / 60)


def test_ar_orders_are_ranked_as_in_statsmodels():
    y = ARMA([0.5, 0.25]).simulate(80, samples=8)
    compared = est.compare_ar_orders(y, 4)
    for criterion in ("aic", "bic"):
        peers = [len(ar_select_order(row, 4, criterion).ar_lags or []) for row in y]
        assert compared.best(criterion)[:, 0].tolist() == peers
    assert_allclose(compared.loglik[0], [AutoReg(y[0], p, hold_back=4).fit().llf for p in range(5)])


def test_compared_orders_carry_each_fits_criteria():
    y = ARMA(ma=0.7).simulate(300)
    compared = est.compare_orders(y, [(0, 0), (1, 0), (0, 1)])
    assert_allclose([compared.aic[1], compared.bic[2]], [est.arma(y, (1, 0)).aic, est.arma(y, (0, 1)).bic])
    assert compared.best("bic").tolist() == [0, 1]


@given(roots=st.lists(st.floats(-0.85, 0.85), min_size=1, max_size=3))
def test_moments_recover_an_invertible_ma_from_its_autocovariances(roots):
    ma = np.poly(roots)[1:]
    found, sigma2 = matching_ma(ARMA(ma=ma, sigma2=3).autocovariances(len(ma)))
    assert_allclose([*found, sigma2], [*ma, 3], atol=1e-4)


def test_the_moment_estimators_variance_is_not_that_of_ml():
    fit = est.ma_moments(ARMA(ma=0.5).simulate(400), 1)
    t2 = fit.params[0] ** 2
    assert_allclose(400 * fit.cov[0, 0], (1 + t2 + 4 * t2**2 + t2**3 + t2**4) / (1 - t2) ** 2)


@pytest.mark.parametrize("order", [1, 2])
def test_no_moment_solution_is_counted_in_a_stack_and_named_alone(order):
    y = np.stack([ARMA(0.95).simulate(200), ARMA(ma=0.2).simulate(200)])
    assert est.ma_moments(y, order).ok.tolist() == [False, True]
    with pytest.raises(EstimationError, match=rf"No MA\({order}\) has"):
        est.ma_moments(y[0], order)


def test_iv_is_the_ratio_of_covariances_with_the_deeper_lag():
    y = ARMA(0.6, 0.4, mean=1).simulate(200)
    now, before, deeper = y[2:], y[1:-1], y[:-2]
    assert_allclose(est.arma_iv(y, (1, 1)).params[0], np.cov(now, deeper)[0, 1] / np.cov(before, deeper)[0, 1])
    assert_allclose(est.arma_iv(y, (2, 0)).cov, est.ar_ols(y, 2).cov)


@pytest.mark.parametrize(
    ("process", "fit"),
    [
        (ARMA([0.5, 0.2], mean=3), FITS["yule_walker"]),
        (ARMA([0.5, 0.2], mean=3), FITS["ols"]),
        (ARMA(ma=[0.4, 0.2], mean=3), FITS["moments"]),
        (ARMA([0.9, -0.4], [0.5, 0.3], mean=3), lambda y: est.arma_iv(y, (2, 2), instruments=3)),
        (ARMA(0.5, 0.3, mean=3), FITS["ml"]),
    ],
)
def test_every_standard_error_matches_the_spread_across_samples(process, fit):
    result = fit(process.simulate(1500, samples=1500))
    assert_allclose(np.sqrt((result.se**2).mean(axis=0)), result.params.std(axis=0), rtol=4.5 / np.sqrt(2 * 1500))
    assert_allclose(result.params[:, -1], result.params[:, -2] * (1 - result.process.ar.sum(axis=-1)))


@every_fit
@given(seed=st.integers(0, 10_000), power=st.integers(-9, 9))
@settings(max_examples=15)
def test_stacking_units_and_level_change_nothing(fit, seed, power):
    y = MILD.simulate(200, samples=4, seed=seed)
    stacked = fit(y.reshape(2, 2, -1))
    for alone in (y[2], (y[2] + 2020) * 10.0**power) if stacked.ok[1, 0] else ():
        assert_allclose(fit(alone).params[:-2], stacked.params[1, 0, :-2], atol=1e-4 * stacked.se[1, 0, :-2].max())
    assert stacked.ok.any()


@every_fit
@pytest.mark.parametrize("fault", [np.nan, np.inf, "constant"])
def test_a_bad_series_is_flagged_in_a_stack_and_named_alone(fit, fault):
    y = MILD.simulate(200, samples=3)
    expected = fit(y).params
    y[1, slice(None) if fault == "constant" else 6] = 0.1 if fault == "constant" else fault
    result = fit(y)
    assert result.ok.tolist() == [True, False, True]
    assert_allclose(result.params[[0, 2]], expected[[0, 2]])
    assert np.isnan([result.loglik[1], result.se[1, 0], result.resid[1, -1], result.forecast(1).mean[1, 0]]).all()
    with pytest.raises(EstimationError, match="is constant" if fault == "constant" else "gap: row 7"):
        fit(y[1])


@every_fit
def test_missing_ends_are_trimmed_and_reported_and_short_series_refused(fit):
    y = MILD.simulate(200)
    padded = fit(np.r_[np.nan, np.nan, y, np.nan])
    assert padded.trimmed == (2, 1)
    assert_allclose(padded.params, fit(y).params)
    for short in (y[:3], [], [np.nan] * 20):
        with pytest.raises(EstimationError, match="too short"):
            fit(short)


@pytest.mark.parametrize("order", [(-1, 0), (1.5, 0), (0, 31), 2, (1, 1, 1)])
def test_a_bad_order_is_refused(order):
    with pytest.raises(EstimationError, match=r"whole number|\(p, q\)"):
        est.arma(MILD.simulate(50), order)


def test_troublesome_roots_are_flagged_and_ordinary_ones_are_not(rng):
    noise = rng.normal(size=(200, 201))
    trending = est.arma(noise.cumsum(axis=-1).cumsum(axis=-1), (2, 1))
    assert trending.ok.all() and trending.near_unit_root.mean() > 0.9 and np.isfinite(trending.loglik).all()
    assert est.arma(np.diff(noise), (0, 1)).near_noninvertible.mean() > 0.9
    needless = est.arma(noise, (1, 1))
    assert (needless.cancelling_roots | needless.near_noninvertible).mean() > 0.8
    sound = est.arma(ARMA(0.5, 0.3).simulate(200, samples=200), (1, 1))
    assert not (sound.near_unit_root | sound.near_noninvertible | sound.cancelling_roots).any()


def test_a_thorough_search_reaches_the_best_of_a_grid():
    y, axis = ARMA(0.4, -0.3).simulate(60, samples=12), np.linspace(-0.99, 0.99, 45)
    best = est.profile_loglik(y[:, None, None], axis[:, None, None], axis[:, None]).max(axis=(1, 2))
    assert (est.arma(y, (1, 1), thorough=True).loglik > best - 1e-6).all()
    assert (est.arma(y, (1, 1)).loglik < best - 0.01).any()


def test_an_explosive_ols_fit_is_flagged_and_still_forecasts(rng):
    y = 1.1 ** np.arange(60) + rng.normal(size=60)
    fit = est.ar_ols(y, 1)
    assert fit.near_unit_root and np.isnan(fit.loglik)
    assert_allclose(fit.forecast(3).mean, AutoReg(y, 1).fit().forecast(3), rtol=1e-6)


def test_a_series_that_its_lags_fit_exactly_is_refused():
    with pytest.raises(EstimationError, match="exactly"):
        est.ar_ols(np.sin(np.arange(30)), 2)
