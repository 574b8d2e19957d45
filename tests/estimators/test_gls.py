import numpy as np
import pytest
import statsmodels.api as sm
from numpy.testing import assert_allclose
from scipy.linalg import toeplitz

from estimators import EstimationError, fgls, fgls_ar1, gls, gls_ar1, wls


def assert_same(fit, peer):
    assert_allclose(fit.params, peer.params, rtol=1e-9)
    assert_allclose(fit.cov, peer.cov_params(), rtol=1e-8)
    assert_allclose(fit.resid, peer.resid, atol=1e-9)


def test_gls_with_a_full_matrix(regression, rng):
    root = rng.normal(size=(80, 120))
    assert_same(gls(*regression, root @ root.T), sm.GLS(*regression, sigma=root @ root.T).fit())


def test_wls_with_classical_and_robust_errors(regression):
    variance = np.exp(regression[1][:, 1])
    fit, peer = wls(*regression, variance), sm.WLS(*regression, weights=1 / variance)
    assert_same(fit, peer.fit())
    assert_same(fit.with_cov("hc1"), peer.fit(cov_type="HC1"))


@pytest.mark.parametrize("rho", [-0.6, 0.0, 0.95])
def test_prais_winsten_is_gls_with_the_ar1_matrix(regression, rho):
    assert_same(gls_ar1(*regression, rho), sm.GLS(*regression, sigma=toeplitz(rho ** np.arange(80))).fit())


def test_feasible_gls_for_heteroskedasticity(regression):
    y, X = regression
    log_variance = sm.OLS(np.log(sm.OLS(y, X).fit().resid ** 2), X[:, :2]).fit().fittedvalues
    assert_same(fgls(y, X, X[:, :2]), sm.WLS(y, X, weights=np.exp(-log_variance)).fit())


def test_feasible_gls_for_autocorrelation(regression):
    rho = sm.tsa.acf(sm.OLS(*regression).fit().resid, nlags=1)[1]
    fit = fgls_ar1(*regression)
    assert_allclose(fit.rho, rho)
    assert_same(fit, sm.GLS(*regression, sigma=toeplitz(rho ** np.arange(80))).fit())


@pytest.mark.parametrize(
    ("call", "code"),
    [
        (lambda y, X: wls(y, X, X[:, 1]), "not_positive"),
        (lambda y, X: gls(y, X, np.ones((80, 80))), "not_positive_definite"),
        (lambda y, X: gls(y, X, np.tril(np.ones((80, 80)))), "not_positive_definite"),
        (lambda y, X: gls(y, X, X), "shape"),
        (lambda y, X: gls_ar1(y, X, 1.0), "not_stationary"),
        (lambda y, X: fgls(X[:, 1], X), "perfect_fit"),
    ],
)
def test_bad_input_names_its_cause(regression, call, code):
    with pytest.raises(EstimationError) as error:
        call(*regression)
    assert error.value.code == code
