import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import estimators as est
from estimators import KeiryoError
from lessons.data import FitOptions, example_table, fit_model, read_table


@pytest.fixture
def phillips():
    return example_table("phillips")


def arma(table, formula="unem", order="1,1", **options):
    return fit_model(table, "arma", formula, FitOptions(order=order, **options))


def codes(report):
    return [warning.code for warning in report.warnings]


def test_exact_ml_agrees_with_r_arima(phillips):
    report = arma(phillips)
    assert report.fit.names == ("ar1", "ma1", "mean", "intercept")
    assert_allclose(report.fit.params[:3], [0.6431167666418, 0.2616676692914, 5.566161124811], rtol=1e-4)
    assert report.statistics["loglik"] == pytest.approx(-78.132225503279, abs=1e-7)
    assert codes(report) == []


@pytest.mark.parametrize(
    ("formula", "order", "method", "expected"),
    [
        ("log(unem)", "2", "ols", lambda y: est.ar_ols(np.log(y), 2)),
        ("unem ~ 1", "(2, 0)", "yule-walker", lambda y: est.yule_walker(y, 2)),
        ("cunem - 1", "0,1", "moments", lambda y: est.ma_moments(np.diff(y), 1, constant=False)),
        ("unem", "1,1", "iv", lambda y: est.arma_iv(y, (1, 1))),
    ],
)
def test_each_method_reaches_its_estimator(phillips, formula, order, method, expected):
    assert_allclose(arma(phillips, formula, order, method=method).fit.params, expected(phillips.unem).params, rtol=1e-5)


def test_missing_ends_are_trimmed_and_reported(phillips):
    phillips.loc[[1, 2, 56], "unem"] = np.nan
    report = arma(phillips)
    assert (report.fit.nobs, report.design.dropped) == (53, 3)
    assert "2 from the start and 1 from the end" in str(report.warnings[0])


def test_a_gap_is_refused_by_name_and_row(phillips, tmp_path):
    lines = ["unem", *map(str, phillips.unem)]
    lines[20] = ""
    (tmp_path / "blank.csv").write_text("\n".join(lines))
    with pytest.raises(KeiryoError, match="unem has a gap: row 21"):
        arma(read_table(tmp_path / "blank.csv"))
    phillips.loc[30, "inf"] = np.nan
    with pytest.raises(KeiryoError, match="inf has a gap: row 30"):
        fit_model(phillips, "var", "unem + inf", FitOptions(order="1"))


@pytest.mark.parametrize(
    "fault", [lambda t: t.drop(index=30), lambda t: t.sort_values("unem")], ids=["skipped", "shuffled"]
)
def test_uneven_years_are_refused_when_named_and_noticed_otherwise(phillips, fault):
    with pytest.raises(KeiryoError, match="year does not rise in equal steps"):
        arma(fault(phillips), time="year")
    assert "uneven_time" in codes(arma(fault(phillips)))


def test_quarters_within_years_draw_no_warning(phillips):
    quarterly = phillips.assign(year=1990 + np.arange(56) // 4, month=(1990 + np.arange(56) / 12).round(2))
    assert codes(arma(quarterly)) == codes(arma(quarterly, time="month")) == []


@pytest.mark.parametrize(
    ("process", "order", "code"),
    [
        (np.cumsum, "1,0", "near_unit_root"),
        (np.diff, "0,1", "near_noninvertible"),
        (np.copy, "1,1", "cancelling_roots"),
    ],
)
def test_troublesome_roots_draw_a_warning_in_most_samples(process, order, code):
    noise = np.random.default_rng(0).normal(size=(12, 100))
    assert np.mean([code in codes(arma(pd.DataFrame({"y": process(e)}), "y", order)) for e in noise]) > 0.5


def test_a_var_reports_granger_tests_and_forecasts_for_each_series(phillips):
    report = fit_model(phillips, "var", "unem + inf", FitOptions(order="2", forecast=3))
    expected = est.var(phillips[["unem", "inf"]], 2, names=["unem", "inf"])
    assert report.tests["granger:inf → unem"].stat == expected.granger("inf", "unem").stat
    last = report.forecast_rows[-1]
    assert (last["series"], last["step"], last["mean"]) == ("inf", 3, expected.forecast(3).mean[2, 1])


@pytest.mark.parametrize(
    ("model", "formula", "options", "words"),
    [
        ("arma", "unem", {}, "needs --order P,Q"),
        ("arma", "unem", {"order": "1,1,1"}, "does not difference"),
        ("arma", "unem", {"order": "40,0"}, "from 0 to 30"),
        ("arma", "unem", {"order": "30,30"}, "too short"),
        ("arma", "I(0 * unem)", {"order": "1"}, "is constant"),
        ("arma", "unem ~ inf", {"order": "1"}, "variables alone"),
        ("arma", "unem + inf", {"order": "1"}, "use var"),
        ("arma", "unem - unem_1", {"order": "1"}, "inside I()"),
        ("arma", "unem", {"order": "1,1", "method": "ols"}, "of the form p,0"),
        ("arma", "unem", {"order": "0,1", "method": "moments"}, "No MA"),
        ("arma", "unem", {"order": "1", "cov": "hc1"}, "classical errors only"),
        ("arma", "unem", {"order": "1", "forecast": 0}, "steps must be"),
        ("var", "unem + C(year)", {"order": "1"}, "categories"),
        ("var", "unem + inf", {"order": "1,1"}, "number of lags"),
        ("ols", "unem ~ inf", {"order": "1"}, "ols does not take --order"),
    ],
)
def test_bad_requests_are_named(phillips, model, formula, options, words):
    with pytest.raises(KeiryoError, match=words):
        fit_model(phillips, model, formula, FitOptions(**options))
