import numpy as np
import pytest
import statsmodels.api as sm
from hypothesis import given, settings
from hypothesis import strategies as st
from linearmodels.system import SUR
from numpy.testing import assert_allclose
from scipy import optimize, special

import estimators as est
from estimators import EstimationError, columns, unpack
from estimators.core.arrays import times


def decay(params, x):
    level, rate = unpack(params)
    return level * np.exp(-rate * x)


def logit(params, y, X):
    return special.log_expit((2 * y - 1) * times(X, params))


@pytest.fixture
def curve(rng):
    x = np.linspace(0, 4, 40)
    return 2 * np.exp(-0.7 * x) + 0.2 * rng.normal(size=(3, 40)), x


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ({"cov": "hessian"}, {}),
        ({"cov": "sandwich"}, {"cov_type": "HC0"}),
        ({"cov": "hac", "lags": 2}, {"cov_type": "HAC", "cov_kwds": {"maxlags": 2}}),
        (
            {"cov": "cluster", "clusters": np.arange(80) // 4},
            {"cov_type": "cluster", "cov_kwds": {"groups": np.arange(80) // 4}},
        ),
    ],
)
def test_a_callers_likelihood_without_derivatives_agrees_with_statsmodels(regression, ours, theirs):
    y, X = regression[0] > 1, regression[1]
    fit, peer = est.maximum_likelihood(logit, np.zeros(3), [y, X], **ours), sm.Logit(y, X).fit(disp=0, **theirs)
    assert_allclose([fit.params, fit.se], [peer.params, peer.bse], rtol=2e-5)
    assert_allclose([fit.loglik, fit.aic, fit.bic], [peer.llf, peer.aic, peer.bic])
    scores = peer.model.score_obs(peer.params)
    assert_allclose(fit.with_cov("opg").cov, np.linalg.inv(scores.T @ scores), rtol=1e-5)


@pytest.mark.parametrize(
    ("family", "peer"),
    [("poisson", sm.families.Poisson()), ("exponential", sm.families.Gamma(sm.families.links.Log()))],
)
def test_quasi_likelihoods_agree_with_statsmodels(regression, family, peer):
    y, X = np.exp(regression[0] / 3), regression[1]
    fit, model = est.regression_ml(y, X, family), sm.GLM(y, X, peer)
    expected = model.fit(tol=1e-13, scale=1.0)
    assert_allclose(fit.params, expected.params, atol=1e-6)
    assert_allclose(fit.loglik, expected.llf)
    assert_allclose(fit.cov, np.linalg.inv(-model.hessian(expected.params, scale=1.0, observed=True)), rtol=1e-5)
    assert_allclose(fit.with_cov("sandwich").se, model.fit(method="newton", cov_type="HC0").bse, rtol=1e-5)


def test_normal_ml_and_linear_nls_are_ols_from_any_start(regression):
    y, X = regression
    plain = est.ols(y, X)

    def density(params, y, X):
        return -((y - times(X, params[:, :3])) ** 2) / (2 * params[:, 3:]) - np.log(2 * np.pi * params[:, 3:]) / 2

    for fit in (
        est.regression_ml(y, X),
        est.regression_ml(y, X, start=[9, 9, 9, 0]),
        est.maximum_likelihood(density, np.ones(4), [y, X]),
    ):
        assert_allclose([*fit.params[:3], fit.loglik], [*plain.params, plain.loglik], rtol=1e-6)
        assert_allclose(fit.se[:3], plain.se * np.sqrt(77 / 80), rtol=1e-5)
        assert_allclose(fit.with_cov("sandwich").se[:3], plain.with_cov("hc0").se, rtol=1e-5)
    fit = est.nls(lambda b, X: times(X, b), np.ones(3), y, [X], cov="hc3")
    assert_allclose([fit.params, fit.se], [plain.params, plain.with_cov("hc3").se], rtol=1e-6)


@given(powers=st.tuples(st.integers(-9, 9), st.integers(-9, 9)))
@settings(max_examples=20)
def test_the_scale_of_an_objective_or_a_regressor_does_not_matter(powers):
    x, e = np.random.default_rng(1).normal(size=(2, 50))
    y, X = (1 + x + e) * 10.0 ** powers[0], columns(1, x * 10.0 ** powers[1])
    fit = est.m_estimate(lambda b, y, X: -((y - times(X, b)) ** 2), [0, 0], [y, X])
    assert_allclose(fit.tvalues, est.ols(y, X, cov="hc0").tvalues, rtol=1e-4)


def test_nls_agrees_with_scipy(curve):
    y, x = curve
    fit = est.nls(decay, [1, 0], y, [x])
    params, cov = optimize.curve_fit(lambda x, *b: decay(np.array(b), x), x, y[1], [1, 1], ftol=1e-15, xtol=1e-15)
    assert_allclose(fit.params[1], params, rtol=1e-6)
    assert_allclose(fit.cov[1], cov, rtol=1e-5)
    assert_allclose(fit.fitted[1], decay(params, x), rtol=1e-5)
    exponential = est.exponential_nls(y, columns(1, 2000 - x))
    assert_allclose([exponential.params[:, 1], exponential.se[:, 1]], [fit.params[:, 1], fit.se[:, 1]], rtol=1e-5)


def test_nls_stops_at_an_exact_fit():
    x = np.linspace(0, 4, 10)
    assert_allclose(est.nls(decay, [1, 1], 2 * np.exp(-0.7 * x), [x]).params, [2, 0.7])


def test_a_weighted_pair_of_linear_equations_is_sur(rng):
    x, u = rng.normal(size=(60, 2)), rng.normal(size=(60, 2)) @ [[1, 2], [0, 1]]
    y = x * [1, -1] + u
    peer = SUR({f"e{j}": (y[:, j], x[:, [j]]) for j in range(2)})
    for weight, method in (("estimated", "gls"), ("identity", "ols")):
        fit = est.system_nls(lambda b, x: b[:, None] * x, [0, 0], y, [x], weight=weight)
        assert_allclose(fit.params, peer.fit(method=method).params, rtol=1e-6)
    assert_allclose(fit.cov, fit.sigma * (x.T @ x) / np.outer(*[(x**2).sum(axis=0)] * 2), rtol=1e-6)


def test_a_sample_without_an_optimum_is_flagged_in_a_stack_and_named_alone(curve):
    y, x = curve
    y[0], y[1, 5] = np.r_[3, np.full(39, -0.1)], np.nan
    assert est.nls(decay, [1, 1], y, [x]).ok.tolist() == [False, False, True]
    with pytest.raises(EstimationError, match=r"not identified|did not converge"):
        est.nls(decay, [1, 1], y[0], [x])
    separated = np.stack([x > 2, np.arange(40) % 3 == 0])
    assert est.maximum_likelihood(logit, [0, 0], [separated, columns(1, x)]).ok.tolist() == [False, True]


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (lambda y, x: est.nls(lambda b, x: b[:, :1] * b[:, 1:] * x, [1, 1], y, [x]), "theta1 is not identified"),
        (lambda y, x: est.m_estimate(lambda b, y: -((y - b[:, :1]) ** 2), [1, 1], [y]), "theta1 is not identified"),
        (lambda y, x: est.nls(lambda b, x: np.sqrt(b) * x, [-1], y, [x]), "starting values"),
        (lambda y, x: est.nls(lambda b, x: b, [1], y, [x]), r"shape \(1, 1\)"),
        (lambda y, x: est.nls(decay, [1, 1], y, [x[1:]]), r"data\[0\] has shape"),
        (lambda y, x: est.nls(decay, [1, 1], y * np.nan, [x]), "y holds a missing"),
        (lambda y, x: est.regression_ml(-(y**2), columns(1, x), "poisson"), "never negative"),
        (lambda y, x: est.regression_ml(x, columns(1, x)), "exactly"),
        (lambda y, x: est.regression_ml(y, columns(1, x), cov="hc3"), "one of: hessian"),
    ],
)
def test_bad_input_is_named(curve, attempt, words):
    with pytest.raises(EstimationError, match=words):
        attempt(curve[0][2], curve[1])
