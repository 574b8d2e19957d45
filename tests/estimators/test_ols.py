from fractions import Fraction

import numpy as np
import pytest
import statsmodels.api as sm
from numpy.testing import assert_allclose
from statsmodels.stats.diagnostic import het_breuschpagan
from statsmodels.stats.stattools import durbin_watson as peer_durbin_watson

from estimators import EstimationError, breusch_pagan, columns, durbin_watson, ols, overall_f

GROUPS = np.tile(np.arange(10), 8)


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        ({}, {}),
        *[({"cov": f"hc{j}"}, {"cov_type": f"HC{j}"}) for j in range(4)],
        ({"cov": "hac", "lags": 3}, {"cov_type": "HAC", "cov_kwds": {"maxlags": 3}}),
        ({"cov": "cluster", "clusters": GROUPS}, {"cov_type": "cluster", "cov_kwds": {"groups": GROUPS}}),
    ],
)
def test_agrees_with_statsmodels(regression, ours, theirs):
    fit, peer = ols(*regression, **ours), sm.OLS(*regression).fit(use_t=True, **theirs)
    assert_allclose(fit.params, peer.params, rtol=1e-10)
    assert_allclose(fit.cov, peer.cov_params(), rtol=1e-9)
    assert_allclose(fit.pvalues, peer.pvalues, rtol=1e-7)
    assert_allclose(np.column_stack(fit.conf_int(0.9)), peer.conf_int(0.1), rtol=1e-8)
    assert_allclose([overall_f(fit).stat, overall_f(fit).p], [peer.fvalue, peer.f_pvalue], rtol=1e-7)


@pytest.mark.parametrize("design", ["constant", "none", "dummies"])
def test_measures_of_fit_agree_with_statsmodels(regression, design):
    y, X = regression
    X = {"constant": X, "none": X[:, 1:], "dummies": columns(GROUPS < 4, GROUPS >= 4, X[:, 1])}[design]
    fit, peer = ols(y, X), sm.OLS(y, X).fit()
    assert_allclose(
        [fit.r2, fit.r2_adjusted, fit.sigma2, fit.loglik],
        [peer.rsquared, peer.rsquared_adj, peer.scale, peer.llf],
    )
    assert_allclose(fit.leverage, peer.get_influence().hat_matrix_diag)


def test_diagnostics_agree_with_statsmodels(regression):
    fit = ols(*regression)
    test = breusch_pagan(fit)
    assert_allclose([test.stat, test.p], het_breuschpagan(fit.resid, fit.X)[:2])
    assert_allclose(durbin_watson(fit), peer_durbin_watson(fit.resid))


def test_a_cubic_in_the_calendar_year_matches_exact_arithmetic():
    years = range(1980, 2021)
    rows = [[year**power for power in range(4)] + [(year * 37) % 11] for year in years]
    normal = [[Fraction(sum(row[i] * row[j] for row in rows)) for j in range(5)] for i in range(4)]
    for i in range(4):
        normal[i] = [entry / normal[i][i] for entry in normal[i]]
        for j in set(range(4)) - {i}:
            normal[j] = [a - normal[j][i] * b for a, b in zip(normal[j], normal[i], strict=True)]
    data = np.array(rows, dtype=float)
    assert_allclose(ols(data[:, 4], data[:, :4]).params, [float(row[4]) for row in normal], rtol=1e-6)


def test_cluster_labels_may_be_text_in_any_order(regression):
    labels = np.array([f"firm {9 - g}" for g in GROUPS])
    by_text, by_number = (ols(*regression, cov="cluster", clusters=c) for c in (labels, GROUPS))
    assert_allclose(by_text.cov, by_number.cov)


def test_collinear_columns_are_named(regression):
    y, X = regression
    with pytest.raises(EstimationError, match=r"total is a linear combination of a, b\."):
        ols(y, columns(*X.T, X[:, 1] + 1e6 * X[:, 2]), names=["const", "a", "b", "total"])


@pytest.mark.parametrize(
    ("call", "code"),
    [
        (lambda y, X: ols(y[:3], X[:3]), "too_few_observations"),
        (lambda y, X: ols(y[1:], X), "shape"),
        (lambda y, X: ols(y, X[:, 0]), "shape"),
        (lambda y, X: ols(y, X[:, :0]), "no_regressors"),
        (lambda y, X: ols(["a"] * 80, X), "not_numeric"),
        (lambda y, X: ols(y, X * [1, 0, 1]), "zero_column"),
        (lambda y, X: ols(y, X * [1, np.nan, 1]), "not_finite"),
        (lambda y, X: ols(y * np.inf, X), "not_finite"),
        (lambda y, X: ols(y, X, names=["a"]), "name_count"),
        (lambda y, X: ols(y, X, cov="white"), "unknown_option"),
        (lambda y, X: ols(y, X, lags=2), "option_needs"),
        (lambda y, X: ols(y, X, cov="hac", lags=80), "lags"),
        (lambda y, X: ols(y, X, cov="cluster"), "clusters_missing"),
        (lambda y, X: ols(y, X, cov="cluster", clusters=np.ones(80)), "one_cluster"),
        (lambda y, X: ols(y, columns(*X.T, np.arange(80) == 5), cov="hc3"), "unit_leverage"),
        (lambda y, X: overall_f(ols(y, X[:, 1:])), "needs_constant"),
        (lambda y, X: ols(y, X).conf_int(95), "level"),
    ],
)
def test_bad_input_names_its_cause(regression, call, code):
    with pytest.raises(EstimationError) as error:
        call(*regression)
    assert error.value.code == code
    assert "{" not in str(error.value)


def test_tables(regression):
    y, X = regression
    one, stack = ols(y, X, names=["c", "a", "b"]), ols(np.stack([-y, y]), X, names=["c", "a", "b"])
    row = stack.tidy().query("sample == 1 and term == 'a'").iloc[0]
    assert_allclose([row["estimate"], row["se"]], [one.params[1], one.se[1]])
    assert f"{one.params[1]:.4g}" in one.summary()


def test_too_few_rows_are_told_the_least_that_would_do(regression):
    y, X = regression
    with pytest.raises(EstimationError) as error:
        ols(y[:3], X[:3])
    assert error.value.details["needed"] == 4 == ols(y[:4], X[:4]).nobs
