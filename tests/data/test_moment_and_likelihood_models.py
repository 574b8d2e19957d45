import numpy as np
import pytest
from numpy.testing import assert_allclose

import estimators as est
from estimators import KeiryoError, columns
from lessons.data import FitOptions, example_table, fit_model

WAGE = "lwage ~ exper + expersq + [educ ~ motheduc + fatheduc]"
HOURS = "hours ~ age + [educ ~ motheduc + huseduc]"


@pytest.fixture
def mroz():
    return example_table("mroz")


def test_two_step_gmm_agrees_with_linearmodels_on_mroz(mroz):
    report = fit_model(mroz, "gmm", WAGE)
    expected = [0.04765392305850469, 0.045135142991953536, -0.000931200620851641, 0.06105260608204688]
    assert_allclose(report.fit.params, expected, rtol=1e-9)
    assert report.tests["hansen_j"].stat == pytest.approx(0.44346113684610106, rel=1e-9)


def test_a_system_shares_its_rows_and_one_step_fits_each_equation_alone(mroz):
    report = fit_model(mroz, "gmm", f"{HOURS}; {WAGE};", FitOptions(method="one-step"))
    workers = mroz.dropna(subset="lwage")
    assert (report.fit.nobs, report.outcomes) == (428, ("hours", "lwage"))
    assert_allclose(
        report.fit.params, np.concatenate([fit_model(workers, "2sls", f).fit.params for f in (HOURS, WAGE)])
    )
    assert {"first_stage_f:hours:educ", "first_stage_f:lwage:educ"} < report.tests.keys()


def test_equations_with_one_outcome_keep_distinct_names(mroz):
    names = fit_model(mroz, "gmm", "hours ~ [educ ~ motheduc]; hours ~ age + [faminc ~ huseduc]").fit.names
    assert names == ("hours.1:Intercept", "hours.1:educ", "hours.2:Intercept", "hours.2:age", "hours.2:faminc")


def test_an_exact_fit_gets_a_warning_in_place_of_a_j_test(mroz):
    report = fit_model(mroz, "gmm", "I(1 + educ / 3) ~ [educ ~ motheduc + fatheduc]")
    assert ([warning.code for warning in report.warnings], report.tests) == (["exact_fit"], {})


def test_a_doubtful_likelihood_draws_a_warning_until_its_errors_are_robust():
    wages = example_table("wage1")
    expected = est.regression_ml(wages.wage, columns(1, wages.educ), "exponential", cov="sandwich")
    plain, robust = (
        fit_model(wages, "ml", "wage ~ educ", FitOptions(cov, family="exponential")) for cov in (None, "robust")
    )
    assert [[warning.code for warning in report.warnings] for report in (plain, robust)] == [
        ["doubtful_likelihood"],
        [],
    ]
    assert_allclose(robust.fit.se, expected.se)


def test_exponential_nls_on_a_dummy_fits_each_groups_mean():
    wages = example_table("wage1")
    logs = np.log(wages.groupby("female").wage.mean())
    assert_allclose(fit_model(wages, "nls-exp", "wage ~ female").fit.params, [logs[0], logs[1] - logs[0]], rtol=1e-6)


@pytest.mark.parametrize(
    ("model", "formula", "options", "words"),
    [
        ("gmm", WAGE, {"cov": "classical"}, "is 2SLS"),
        ("gmm", WAGE, {"cov": "hc3"}, "one of: hc0"),
        ("gmm", WAGE, {"method": "ml"}, "one of: one-step"),
        ("gmm", f"{WAGE}; {WAGE}", {}, "singular"),
        ("gmm", "lwage ~ (exper; hours ~ age)", {}, "brackets"),
        ("gmm", ";", {}, "needs one ~"),
        ("ml", WAGE, {}, "takes no instruments"),
        ("ml", "lwage ~ educ", {"family": "poisson"}, "never negative"),
        ("2sls", f"{WAGE}; {HOURS}", {}, "one equation"),
        ("ols", "lwage ~ educ", {"cov": "opg"}, "one of: classical"),
    ],
)
def test_bad_requests_are_named(mroz, model, formula, options, words):
    with pytest.raises(KeiryoError, match=words):
        fit_model(mroz, model, formula, FitOptions(**options))
