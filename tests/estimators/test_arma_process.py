import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy import linalg, signal, stats
from statsmodels.stats.diagnostic import acorr_ljungbox
from statsmodels.stats.sandwich_covariance import S_hac_simple
from statsmodels.tsa import arima_process, stattools

import estimators as est
from estimators import ARMA, EstimationError
from estimators.timeseries.autocovariance import bartlett_covariance
from estimators.timeseries.lag_polynomials import from_partials, is_stable, lag_solve, monic, to_partials
from estimators.timeseries.likelihood import profile

partials = st.lists(st.floats(-0.9, 0.9).map(lambda x: round(x, 3)), max_size=3)
stationary = partials.map(lambda values: from_partials(np.array(values, dtype=float))[0])
any_lags = st.lists(st.floats(-2, 2).map(lambda x: round(x, 3)), max_size=3).map(lambda x: np.array(x, dtype=float))


@given(a=any_lags, b=any_lags)
def test_products_inverses_and_roots(a, b):
    a, b = 2 * monic(a), monic(b)
    assert_allclose(est.lag_product(a, b), np.convolve(a, b), atol=1e-12)
    assert_allclose(est.lag_product(a, est.lag_inverse(a, 8))[:8], np.eye(8)[0], atol=1e-9)
    roots = est.lag_roots(a)
    assert_allclose(np.polynomial.polynomial.polyval(roots[np.abs(roots) < 50], a), 0, atol=1e-7)
    largest = np.abs(est.inverse_roots(a)).max(initial=0)
    assert is_stable(a) == (largest < 1) or abs(largest - 1) < 1e-4


@pytest.mark.parametrize("samples", [2, 60])
def test_both_ways_of_solving_a_stack_are_scipys_filter(rng, samples):
    polynomials, x = rng.uniform(-0.4, 0.4, (samples, 3)) + np.array([2, 0, 0]), rng.normal(size=(samples, 40))
    assert_allclose(
        lag_solve(polynomials, x), [signal.lfilter([1], a, row) for a, row in zip(polynomials, x, strict=True)]
    )


@given(values=partials.filter(len))
def test_partial_autocorrelations_and_coefficients_convert_both_ways(values):
    values = np.array(values, dtype=float)
    ar, slopes = from_partials(values)
    assert_allclose(to_partials(ar), values, atol=1e-9)
    assert_allclose(ARMA(ar).partial_autocorrelations(len(ar) + 1), [1, *values, 0], atol=1e-9)
    assert_allclose((from_partials(values + np.eye(len(ar)))[0] - ar).T, slopes, atol=1e-9)


@given(ar=stationary, ma=any_lags)
def test_a_processs_moments_agree_with_statsmodels(ar, ma):
    process, peer = ARMA(ar, ma, sigma2=2), (monic(-ar), monic(ma))
    assert_allclose(process.autocovariances(6), arima_process.arma_acovf(*peer, 7, 2), atol=1e-8)
    assert_allclose(process.ma_weights(9), arima_process.arma2ma(*peer, 9), atol=1e-9)
    assert_allclose(process.ar_weights(9), arima_process.arma2ar(*peer, 9), atol=1e-9)
    gamma = process.autocovariances(200_000)
    assert_allclose(process.long_run_variance, 2 * gamma.sum() - gamma[0], rtol=1e-6, atol=1e-7 * gamma[0])
    twin = process.invertible_twin()
    assert_allclose(twin.autocovariances(6), gamma[:7], atol=1e-6 * gamma[0])
    assert (np.abs(twin.ma_inverse_roots) < 1 + 1e-4).all()


@given(ar=stationary, ma=any_lags)
def test_a_simulated_series_has_the_stationary_covariance_from_its_first_period(ar, ma):
    process, draws = ARMA(ar, ma, mean=3, sigma2=2), np.eye(9)
    loadings = process.from_shocks(draws[:, :6], draws[:, 6:]) - 3
    assert_allclose(loadings.T @ loadings, linalg.toeplitz(process.autocovariances(5)), rtol=1e-7, atol=1e-7)


@given(ar=stationary, ma=any_lags, n=st.sampled_from([5, 30]))
def test_the_likelihood_is_the_multivariate_normal_density(ar, ma, n):
    y = np.random.default_rng(n).normal(size=n)
    cov = linalg.toeplitz(arima_process.arma_acovf(monic(-ar), monic(ma), n, 1.7))
    assert_allclose(est.arma_loglik(y, ARMA(ar, ma, 0.4, 1.7)), stats.multivariate_normal.logpdf(y - 0.4, cov=cov))


@given(ar=stationary, ma=stationary, constant=st.booleans())
def test_the_gradient_is_that_of_the_likelihood(ar, ma, constant):
    y, point = np.random.default_rng(0).normal(size=25), np.r_[ar, -ma]
    above, below = (
        (
            est.profile_loglik(y, *np.split(point + side * np.eye(len(point)), [len(ar)], axis=1), constant=constant)
            for side in (1e-7, -1e-7)
        )
        if len(point)
        else (point, point)
    )
    assert_allclose(profile(y[:, None], ar[None], -ma[None], constant).gradient[0], (below - above) / 2e-7, 1e-5, 1e-5)


def test_the_ar1_likelihood_in_closed_form_right_up_to_the_unit_circle(rng):
    y, phi = rng.normal(size=50).cumsum(), np.array([0.5, 1 - 1e-6, 1 - 1e-14, -1 + 1e-14])
    squares = (1 - phi**2) * y[0] ** 2 + ((y[1:] - phi[:, None] * y[:-1]) ** 2).sum(axis=1)
    expected = (np.log(1 - phi**2) - squares - 50 * np.log(2 * np.pi)) / 2
    assert_allclose(est.arma_loglik(y, ARMA(phi[:, None])), expected, rtol=1e-9)
    assert np.isnan(est.arma_loglik(y, ARMA(1.0)))


def test_on_the_ma_unit_circle_the_likelihood_is_finite_in_a_long_series(rng):
    shocks = rng.normal(size=20_001)
    expected = -(20_000 * np.log(2 * np.pi) + np.log(20_001) + 20_001 * shocks.var()) / 2
    assert_allclose(est.arma_loglik(np.diff(shocks), ARMA(ma=-1)), expected, rtol=1e-10)


def test_sample_moments_agree_with_statsmodels():
    y = ARMA(0.6, 0.3, mean=5).simulate(80, samples=2)
    assert_allclose(est.autocovariances(y, 6)[1], stattools.acovf(y[1], nlag=6))
    assert_allclose(est.autocovariances(y, 6, demean=False)[1], stattools.acovf(y[1], demean=False, nlag=6))
    assert_allclose(est.partial_autocorrelations(y, 6)[1], stattools.pacf(y[1], 6, "ldb"))
    assert_allclose(est.long_run_variance(y, 5)[1], S_hac_simple(y[1] - y[1].mean(), 5).item() / 80)
    test, peer = est.ljung_box(y[1], 8, fitted=2), acorr_ljungbox(y[1], [8], model_df=2)
    assert_allclose([test.stat, test.p], peer.iloc[0])


def test_bartletts_formula_has_its_textbook_cases():
    assert_allclose(bartlett_covariance(0.6 ** np.arange(200), 1), 1 - 0.6**2)
    assert_allclose(np.diag(bartlett_covariance(np.array([1, 0.4]), 2)), [1 - 3 * 0.16 + 4 * 0.16**2, 1 + 2 * 0.16])


def test_an_explosive_process_has_weights_but_no_moments():
    assert_allclose(ARMA(1.1).ma_weights(3), [1, 1.1, 1.21])
    for moment in (lambda p: p.autocovariances(1), lambda p: p.simulate(5), lambda p: p.long_run_variance):
        with pytest.raises(EstimationError, match=r"modulus 1\.1"):
            moment(ARMA(1.1))
        stacked = moment(ARMA([[1.1], [0.5]]))
        assert np.isnan(stacked[0]).all() and np.isfinite(stacked[1]).all()


@given(ar=stationary, ma=any_lags)
def test_autocorrelations_agree_with_statsmodels(ar, ma):
    expected = arima_process.arma_acf(np.r_[1, -ar], np.r_[1, ma], 7)
    assert_allclose(ARMA(ar, ma).autocorrelations(6), expected, atol=1e-7)
