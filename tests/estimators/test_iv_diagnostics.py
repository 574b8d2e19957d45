import numpy as np
import pytest
import statsmodels.api as sm
from linearmodels.iv import IV2SLS, IVGMM
from numpy.testing import assert_allclose
from scipy import stats
from scipy.linalg import eigh

import estimators as est
from estimators import EstimationError, columns, tsls

COVARIANCES = [("classical", "nonrobust"), ("hc1", "HC1")]


def peer_f(y, kept, tested, cov_type="nonrobust"):
    X = np.hstack([kept, tested])
    return sm.OLS(y, X).fit(cov_type=cov_type, use_t=True).f_test(np.eye(X.shape[1])[kept.shape[1] :])


def after(W, M):
    return M - W @ np.linalg.lstsq(W, M)[0]


@pytest.mark.parametrize(("ours", "theirs"), COVARIANCES)
def test_regression_based_tests_agree_with_statsmodels(system, ours, theirs):
    y, W, X, Z = system
    fit = tsls(*system, cov=ours)
    for test, peer in [
        (est.first_stage_f(fit, "x2"), peer_f(X[:, 0], W, Z, theirs)),
        (est.anderson_rubin(fit, [2, -1]), peer_f(y - X @ [2, -1], W, Z, theirs)),
        (est.wu_hausman(fit), peer_f(y, np.hstack([W, X]), after(np.hstack([W, Z]), X), theirs)),
    ]:
        assert_allclose([test.stat, test.p], [peer.fvalue, peer.pvalue], rtol=1e-7)


def test_sargan_agrees_with_linearmodels(system):
    test, peer = est.overidentification(tsls(*system)), IV2SLS(*system).fit().sargan
    assert_allclose([test.stat, test.p, *test.df], [peer.stat, peer.pval, peer.df])


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ({"cov": "hc1"}, {"weight_type": "robust"}),
        ({"cov": "hac", "lags": 2}, {"weight_type": "kernel", "bandwidth": 2}),
        (
            {"cov": "cluster", "clusters": np.arange(150) // 5},
            {"weight_type": "clustered", "clusters": np.arange(150) // 5},
        ),
    ],
)
def test_hansen_j_is_that_of_two_step_gmm(system, ours, theirs):
    test, peer = est.overidentification(tsls(*system, **ours)), IVGMM(*system, **theirs).fit().j_stat
    assert_allclose([test.stat, test.p], [peer.stat, peer.pval])


def test_cragg_donald_is_the_least_generalised_eigenvalue(system):
    _, W, X, Z = system
    total, left = after(W, X), after(np.hstack([W, Z]), X)
    least = eigh((total.T @ total - left.T @ left) / 4, left.T @ left / (150 - 6), eigvals_only=True)[0]
    assert_allclose(est.cragg_donald(tsls(*system)), least)


def test_conditional_f_follows_its_definition(system):
    _, W, X, Z = system
    resid = IV2SLS(X[:, 1], W, X[:, :1], Z).fit().resids.to_numpy()
    assert_allclose(est.conditional_f(tsls(*system)).stat, peer_f(resid, W, Z).fvalue * 4 / 3)


def test_with_one_regressor_the_strength_measures_coincide(system):
    y, W, X, Z = system
    fit = tsls(y, W, X[:, :1], Z)
    assert_allclose([est.cragg_donald(fit), est.conditional_f(fit).stat], est.first_stage_f(fit).stat)


def test_joint_measures_see_weakness_that_first_stages_miss(rng):
    z, noise = rng.normal(size=(500, 2)), rng.normal(size=(500, 3))
    fit = tsls(noise[:, 2], None, z.sum(axis=1, keepdims=True) + noise[:, :2], z)
    assert min(est.first_stage_f(fit, j).stat for j in (0, 1)) > 100
    assert max(est.cragg_donald(fit), est.conditional_f(fit).stat) < 10


@pytest.mark.parametrize("variance", ["ols", "iv"])
def test_hausman_contrast_is_the_full_form_with_a_pseudoinverse(system, variance):
    y, W, X, _ = system
    consistent, efficient = IV2SLS(*system).fit(cov_type="unadjusted"), sm.OLS(y, np.hstack([W, X])).fit()
    s2 = efficient.scale if variance == "ols" else consistent.resid_ss / 146
    spread = consistent.cov.to_numpy() / consistent.s2 - efficient.normalized_cov_params
    contrast = consistent.params.to_numpy() - efficient.params
    test = est.hausman_contrast(est.liml(*system), variance)
    assert test.df == (np.linalg.matrix_rank(spread, tol=1e-10),) == (2,)
    assert_allclose(test.stat, contrast @ np.linalg.pinv(s2 * spread, rcond=1e-9) @ contrast)


def test_an_identity_among_regressors_lowers_the_degrees_of_freedom(system):
    y, W, X, Z = system
    fit = tsls(y, W, columns(X[:, 0], Z[:, 0] - X[:, 0]), Z)
    assert est.wu_hausman(fit).df[0] == est.hausman_contrast(fit).df[0] == 1


def test_anderson_rubin_set_holds_just_the_values_that_the_test_accepts(rng):
    z, v, e = rng.normal(size=(300, 40, 3)), rng.normal(size=(300, 40)), rng.normal(size=(300, 40))
    x = 0.3 * z[..., 0] + v
    fit = tsls(x + 0.8 * v + 0.6 * e, np.ones((40, 1)), columns(x), z)
    region = est.anderson_rubin_set(fit, 0.9)
    assert region.empty.any() and region.inverted.any() and np.isneginf(region.lower).any()
    for beta in np.linspace(-8, 8, 33):
        assert (region.contains(beta) == (est.anderson_rubin(fit, beta).p > 0.1)).all()
    assert (region.unbounded == (est.first_stage_f(fit).p > 0.1)).all()


@pytest.mark.parametrize(
    ("call", "code"),
    [
        (lambda y, W, X, Z: est.sargan(tsls(y, W, X, Z[:, :2])), "just_identified"),
        (lambda y, W, X, Z: est.anderson_rubin_set(tsls(y, W, X, Z)), "one_endogenous"),
        (lambda y, W, X, Z: est.hausman_contrast(tsls(y, W, X, Z, cov="hc1")), "classical_only"),
        (lambda y, W, X, Z: est.wu_hausman(tsls(y, W, X, X)), "nothing_endogenous"),
        (lambda y, W, X, Z: est.first_stage_f(tsls(y, W, X, Z), 0), "unknown_option"),
    ],
)
def test_impossible_tests_say_why(system, call, code):
    with pytest.raises(EstimationError) as error:
        call(*system)
    assert error.value.code == code


def test_the_first_stage_is_ols_on_all_the_instruments(system):
    _, W, X, Z = system
    stage, peer = est.first_stage(tsls(*system), "x2"), sm.OLS(X[:, 0], np.hstack([W, Z])).fit()
    assert_allclose([stage.params, stage.se], [peer.params, peer.bse])


def test_an_f_with_endless_degrees_of_freedom_is_a_scaled_chi_square():
    assert_allclose(est.HypothesisTest("F", np.array(2.5), "F", (3, np.inf)).p, stats.f.sf(2.5, 3, 1e9), rtol=1e-6)
