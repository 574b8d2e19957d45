import numpy as np
import pytest
import statsmodels.api as sm
from numpy.testing import assert_allclose

from estimators import EstimationError, delta_method, f_test, ols, t_test, wald_test

R, r = np.array([[0, 1, 1], [1, 0, -2.0]]), np.array([1, 3.0])


@pytest.mark.parametrize(("ours", "theirs"), [("classical", "nonrobust"), ("hc1", "HC1")])
def test_linear_tests_agree_with_statsmodels(regression, ours, theirs):
    fit, peer = ols(*regression, cov=ours), sm.OLS(*regression).fit(cov_type=theirs, use_t=True)
    for test, expected in [
        (f_test(fit, R, r), peer.wald_test((R, r), use_f=True, scalar=True)),
        (wald_test(fit, R, r), peer.wald_test((R, r), use_f=False, scalar=True)),
        (t_test(fit, 1, 2.0), peer.t_test(([0, 1, 0], 2.0))),
    ]:
        assert_allclose([test.stat, test.p], [np.squeeze(expected.statistic), expected.pvalue])


def test_f_compares_residual_sums_of_squares(regression):
    y, X = regression
    full, restricted = ols(y, X, names=["c", "a", "b"]), ols(y, X[:, :1])
    assert_allclose(f_test(full, ["a", "b"]).stat, (restricted.rss - full.rss) / 2 / full.sigma2)


@pytest.mark.parametrize("scale", [1, 1e-9, 1e9])
def test_delta_method_gives_the_textbook_variance_of_a_ratio(regression, scale):
    y, X = regression
    fit = ols(y, X * [1, 1, scale])
    (_, a, b), V = fit.params, fit.cov
    variance = (a / b) ** 2 * (V[1, 1] / a**2 + V[2, 2] / b**2 - 2 * V[1, 2] / (a * b))
    numerical = delta_method(fit, lambda p: p[..., 1] / p[..., 2])
    analytic = delta_method(fit, lambda p: p[1] / p[2], lambda p: np.array([0, 1 / p[2], -p[1] / p[2] ** 2]))
    assert_allclose([numerical.cov[0, 0], analytic.cov[0, 0]], variance, rtol=1e-8)
    assert_allclose(numerical.params, [a / b])


def test_wald_test_through_a_linear_delta_method_is_the_plain_one(regression):
    fit = ols(*regression)
    through_delta = wald_test(delta_method(fit, lambda b: b @ R.T), np.eye(2), r)
    assert_allclose(through_delta.stat, wald_test(fit, R, r).stat)


def test_impossible_tests_say_why(regression):
    fit = ols(*regression)
    with pytest.raises(EstimationError, match="redundant restrictions"):
        wald_test(fit, [[0, 1, 0], [0, 2, 0]])
    with pytest.raises(EstimationError, match="no coefficient educ"):
        t_test(fit, "educ")
    with pytest.raises(EstimationError, match="shape"):
        f_test(fit, [[1, 0]])
