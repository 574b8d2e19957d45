import numpy as np
import pytest
from linearmodels.iv import IV2SLS, IVLIML
from numpy.testing import assert_allclose

from estimators import EstimationError, columns, iv, liml, ols, tsls

GROUPS = np.tile(np.arange(15), 10)


@pytest.mark.parametrize(("estimator", "peer_model"), [(tsls, IV2SLS), (liml, IVLIML)])
@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ({}, {"cov_type": "unadjusted", "debiased": True}),
        ({"cov": "hc0"}, {"cov_type": "robust"}),
        ({"cov": "hc1"}, {"cov_type": "robust", "debiased": True}),
        ({"cov": "hac", "lags": 3}, {"cov_type": "kernel", "bandwidth": 3}),
        (
            {"cov": "cluster", "clusters": GROUPS},
            {"cov_type": "clustered", "clusters": GROUPS, "debiased": True},
        ),
    ],
)
def test_agrees_with_linearmodels(system, estimator, peer_model, ours, theirs):
    fit, peer = estimator(*system, **ours), peer_model(*system).fit(**theirs)
    assert_allclose(fit.params, peer.params, rtol=1e-9)
    assert_allclose(fit.kappa, peer.kappa, rtol=1e-9)
    assert_allclose(fit.cov, peer.cov, rtol=1e-7)


def test_just_identified_estimators_are_all_the_iv_formula(system):
    y, W, X, Z = system
    expected = np.linalg.solve(np.hstack([W, Z[:, :2]]).T @ np.hstack([W, X]), np.hstack([W, Z[:, :2]]).T @ y)
    for estimator in (iv, tsls, liml):
        assert_allclose(estimator(y, W, X, Z[:, :2]).params, expected)


@pytest.mark.parametrize("cov", ["classical", "hc2", "hc3"])
def test_regressors_as_their_own_instruments_give_ols(system, cov):
    y, W, X, _ = system
    fit, plain = iv(y, W, X, X, cov=cov), ols(y, np.hstack([W, X]), cov=cov)
    assert_allclose(fit.params, plain.params)
    assert_allclose(fit.cov, plain.cov)


def test_without_exogenous_regressors(system):
    y, _, X, Z = system
    assert_allclose(liml(y, None, X, Z).params, IVLIML(y, None, X, Z).fit().params)


def test_liml_does_not_depend_on_which_variable_is_the_outcome(system):
    y, W, X, Z = system
    forward, reverse = liml(y, W, X[:, :1], Z), liml(X[:, 0], W, columns(y), Z)
    assert_allclose(forward.params[-1] * reverse.params[-1], 1)


def test_liml_from_another_fit_is_liml_with_classical_errors(system):
    reused, direct = tsls(*system, cov="hc1").as_liml(), liml(*system)
    assert (reused.method, reused.cov_type) == ("LIML", "classical")
    assert reused.kappa > 1
    assert_allclose(reused.params, direct.params, rtol=0)
    assert_allclose(reused.cov, direct.cov, rtol=0)


def test_an_irrelevant_instrument_fails_the_rank_condition(system):
    y, W, X, Z = system
    orthogonal = ols(Z[:, 0], np.hstack([W, X])).resid
    with pytest.raises(EstimationError, match=r"rank condition.*educ"):
        tsls(y, W, X[:, :1], columns(orthogonal), names=["c", "w", "educ"])


@pytest.mark.parametrize(
    ("call", "code"),
    [
        (lambda y, W, X, Z: tsls(y, W, X, Z[:, :1]), "too_few_instruments"),
        (lambda y, W, X, Z: iv(y, W, X, Z), "too_many_instruments"),
        (lambda y, W, X, Z: tsls(y, W, X[:, :0], Z), "no_endogenous"),
        (lambda y, W, X, Z: tsls(y[:6], W[:6], X[:6], Z[:6]), "too_few_observations"),
        (lambda y, W, X, Z: tsls(y, W, X, Z[:, [0, 1, 0]]), "collinear"),
        (lambda y, W, X, Z: liml(y, W, X[:, [0, 0]], Z), "collinear"),
        (lambda y, W, X, Z: tsls(y, W, X, Z * np.nan), "not_finite"),
    ],
)
def test_bad_input_names_its_cause(system, call, code):
    with pytest.raises(EstimationError) as error:
        call(*system)
    assert error.value.code == code
