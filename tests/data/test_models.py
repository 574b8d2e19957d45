import numpy as np
import pytest
import statsmodels.formula.api as smf
from numpy.testing import assert_allclose

from estimators import KeiryoError
from lessons.data import FitOptions, example_table, fit_model

CARD = example_table("card")
HOUSES = example_table("hprice1")


def codes(report):
    return [warning.code for warning in report.warnings]


def test_wls_takes_variances_from_a_column():
    fit = fit_model(HOUSES, "wls", "price ~ sqrft", FitOptions(variance="lotsize", cov="robust")).fit
    peer = smf.wls("price ~ sqrft", HOUSES, weights=1 / HOUSES.lotsize).fit(cov_type="HC1")
    assert_allclose([fit.params, fit.se], [peer.params, peer.bse])


def test_lad_reaches_the_minimum_that_statsmodels_approaches():
    fit, peer = (
        fit_model(HOUSES, "lad", "price ~ sqrft").fit,
        smf.quantreg("price ~ sqrft", HOUSES).fit(0.5, max_iter=10_000),
    )
    assert 1 - 1e-6 < np.abs(fit.resid).sum() / np.abs(peer.resid).sum() <= 1
    assert_allclose(fit.params, peer.params, rtol=1e-4)


def test_a_weak_instrument_is_flagged():
    assert codes(fit_model(CARD, "iv", "lwage ~ exper + smsa + south + [educ ~ nearc2]")) == ["weak_instruments"]
    assert codes(fit_model(CARD, "iv", "lwage ~ exper + [educ ~ nearc4]")) == []


def test_several_endogenous_regressors_tied_by_an_identity():
    formula = "lwage ~ black + smsa + south + [educ + exper + expersq ~ nearc4 + age + I(age^2)]"
    report = fit_model(CARD, "liml", formula)
    assert_allclose(report.fit.params, fit_model(CARD, "2sls", formula).fit.params)
    assert report.tests["wu_hausman"].df[0] == 2
    assert 0 < report.statistics["cragg_donald"] < report.tests["conditional_f:educ"].stat * 1.01


def test_a_test_that_cannot_be_computed_says_why():
    report = fit_model(HOUSES, "ols", "price ~ sqrft + bdrms + lotsize", FitOptions(cluster="colonial"))
    assert codes(report) == ["few_clusters", "singular_test"]
    assert "f" not in report.tests


def test_an_exact_fit_is_flagged():
    assert codes(fit_model(HOUSES, "ols", "I(2 * sqrft + 1) ~ sqrft")) == ["exact_fit"]


def test_a_row_of_totals_is_flagged():
    table = HOUSES[["price", "sqrft", "bdrms"]].copy()
    table.loc[89] = table.sum().round()
    (warning,) = fit_model(table, "ols", "price ~ sqrft").warnings
    assert "Row 89" in str(warning)
    assert codes(fit_model(table.iloc[:-1], "ols", "price ~ sqrft")) == []


def test_a_gap_in_a_series_is_flagged():
    table = example_table("intdef")
    table.loc[20, "inf"] = np.nan
    assert codes(fit_model(table, "ols", "i3 ~ inf", FitOptions(lags=2))) == ["dropped_rows", "gaps_in_time"]


@pytest.mark.parametrize(
    ("model", "formula", "options", "words"),
    [
        ("ols", "lwage ~ educ + exper + age", {}, "age is a linear combination of Intercept, educ, exper"),
        ("2sls", "lwage ~ [educ + exper ~ nearc4]", {}, "Too few instruments"),
        ("2sls", "lwage ~ exper + [educ ~ exper]", {}, "Too few instruments"),
        ("2sls", "lwage ~ educ", {}, "needs instruments"),
        ("ols", "lwage ~ [educ ~ nearc4]", {}, "takes no instruments"),
        ("probit2", "lwage ~ educ", {}, "no model probit2"),
        ("ols", "lwage ~ educ", {"cov": "cluster"}, "--cluster"),
        ("ols", "lwage ~ educ", {"cluster": "town"}, "no column town"),
        ("ols", "lwage ~ educ", {"cov": "hc1", "lags": 2}, "lags applies only"),
        ("wls", "lwage ~ educ", {}, "--variance"),
        ("lad", "lwage ~ educ", {"cov": "hc1"}, "classical errors only"),
        ("ols", "lwage ~ IQ + I(0 ^ abs(id - 5))", {"cov": "hc3"}, "observation 4 has leverage 1"),
    ],
)
def test_bad_requests_name_their_cause(model, formula, options, words):
    with pytest.raises(KeiryoError, match=words):
        fit_model(CARD, model, formula, FitOptions(**options))
