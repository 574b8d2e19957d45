import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf

from estimators import KeiryoError
from lessons.data import FitOptions, example_table, fit_model

ALL = "nwifeinc + educ + exper + expersq + age + kidslt6 + kidsge6"
SELECTION = f"lwage ~ educ + exper + expersq; inlf ~ {ALL}"


@pytest.fixture
def mroz():
    return example_table("mroz").copy()


def codes(report):
    return [warning.code for warning in report.warnings]


@pytest.mark.parametrize(
    ("model", "formula", "expected"),
    [
        # R's AER::tobit, and gretl's heckit.
        (
            "tobit",
            f"hours ~ {ALL}",
            {"educ": (80.645605727704, 21.583236619129), "kidslt6": (-894.021739152047, 111.878035240675)},
        ),
        (
            "heckman",
            SELECTION,
            {"educ": (0.109065521294, 0.015522954585), "inverse_mills": (0.0322618623059, 0.133624641574)},
        ),
        (
            "heckman-ml",
            SELECTION,
            {"educ": (0.108350191837, 0.0148607057856), "Intercept": (-0.552696291293, 0.260378516449)},
        ),
    ],
)
def test_reference_figures(mroz, model, formula, expected):
    table = fit_model(mroz, model, formula).fit.tidy().set_index("term")
    assert table.loc[list(expected), ["estimate", "se"]].to_numpy() == pytest.approx(
        np.array([*expected.values()]), rel=1e-6
    )


def test_marginal_effects_take_a_lone_dummy_from_0_to_1_and_warn_of_shared_variables(mroz):
    report = fit_model(mroz, "logit", "inlf ~ educ + city + exper + I(exper^2)")
    expected = smf.logit("inlf ~ educ + city + exper + expersq", mroz).fit(disp=0).get_margeff(dummy=True)
    assert [*report.effects.params, *report.effects.se] == pytest.approx(
        [*expected.margeff, *expected.margeff_se], rel=1e-5
    )
    assert "For exper, which is in several" in str(report.warnings[-1])


@pytest.mark.parametrize("model", ["heckman", "heckman-ml", "tobit3"])
def test_what_is_missing_for_the_unselected_drops_no_row(mroz, model):
    formula = f"log(wage) ~ educ + tenure; {'hours' if model == 'tobit3' else 'inlf'} ~ {ALL}"
    whole = fit_model(mroz.assign(tenure=mroz.exper, wage=mroz.wage.fillna(0)), model, formula)
    holed = fit_model(mroz.assign(tenure=mroz.exper.where(mroz.inlf == 1)), model, formula)
    assert (holed.fit.nobs, holed.design.dropped, codes(holed)) == (753, 0, [])
    assert holed.fit.params == pytest.approx(whole.fit.params)


def test_one_mask_serves_both_equations_and_the_clusters(mroz):
    mroz["town"] = np.arange(753.0) % 40
    holed, options = mroz.copy(), FitOptions(cluster="town")
    for row, name in {0: "lwage", 1: "age", 700: "age", 701: "town", 702: "inlf"}.items():
        holed[name] = holed[name].mask(holed.index == holed.index[row])
    report, expected = (
        fit_model(holed, "heckman", SELECTION, options),
        fit_model(mroz.drop(mroz.index[[0, 1, 700, 701, 702]]), "heckman", SELECTION, options),
    )
    assert report.design.missing == {"inlf": 1, "age": 2, "town": 1, "lwage": 1}
    assert [*report.fit.params, *report.fit.se] == pytest.approx([*expected.fit.params, *expected.fit.se])


def test_adding_the_calendar_year_and_its_square_breaks_no_likelihood(mroz):
    mroz["born"] = 1975 - mroz.age
    for model, outcome in (("probit", "inlf"), ("logit", "inlf"), ("tobit", "hours"), ("oprobit", "kidslt6")):
        by_age, by_year = (fit_model(mroz, model, f"{outcome} ~ educ + {v} + I({v}^2)").fit for v in ("age", "born"))
        assert by_year.loglik == pytest.approx(by_age.loglik, rel=1e-10)
        for ours, theirs in (("educ", "educ"), ("I(born ^ 2)", "I(age ^ 2)")):
            assert by_year.tvalues[by_year.position(ours)] == pytest.approx(
                by_age.tvalues[by_age.position(theirs)], rel=1e-5
            )


def test_multinomial_outcomes_may_be_words(mroz):
    mroz["status"] = pd.cut(mroz.hours, [-1, 0, 1500, 9999], labels=["home", "part", "正社員"]).astype(str)
    words = fit_model(mroz, "mlogit", "status ~ educ").fit
    numbers = fit_model(mroz.assign(status=np.digitize(mroz.hours, [1, 1501])), "mlogit", "status ~ educ").fit
    assert words.names == ("part:Intercept", "part:educ", "正社員:Intercept", "正社員:educ")
    assert words.params == pytest.approx(numbers.params)


def test_an_upper_limit_mirrors_a_lower_one(mroz):
    mroz["leisure"] = 8760 - mroz.hours
    for model, rows in (("tobit", mroz), ("truncated", mroz[mroz.hours > 0])):
        below, above = (
            fit_model(rows, model, "hours ~ age").fit,
            fit_model(rows, model, "leisure ~ age", FitOptions(upper=8760)).fit,
        )
        assert [float(above.loglik), -above.tvalues[1]] == pytest.approx([float(below.loglik), below.tvalues[1]])


@pytest.mark.parametrize(
    ("model", "formula", "options", "expected"),
    [
        ("lpm", f"inlf ~ {ALL}", {}, ["impossible_probabilities"]),
        ("tobit", "educ ~ age", {}, ["nothing_censored"]),
        ("heckman", "lwage ~ educ; inlf ~ educ", {}, ["rho_beyond_one", "no_exclusion"]),
        ("tobit", f"hours ~ {ALL}", {"method": "two-step", "cov": "robust"}, []),
    ],
)
def test_warnings(mroz, model, formula, options, expected):
    assert codes(fit_model(mroz, model, formula, FitOptions(**options))) == expected


@pytest.mark.parametrize(
    ("model", "formula", "options", "words"),
    [
        ("probit", "inlf ~ educ + hours", {}, "Complete separation.* by hours,"),
        ("logit", "inlf ~ educ + C(kidslt6)", {}, r"Quasi-complete.* by C\(kidslt6\)\[T.3\],"),
        ("probit", "hours ~ educ", {}, "0 or 1, but one value is 1610"),
        ("probit", "inlf ~ [educ ~ motheduc]", {}, "takes no instruments"),
        ("probit", "inlf ~ educ", {"lower": 0}, "does not take --lower"),
        ("truncated", "hours ~ educ", {}, "325 rows are exactly at a limit"),
        ("tobit", "hours ~ educ", {"lower": 100}, "outside its limits"),
        ("tobit", "hours ~ sigma", {}, "called sigma"),
        ("heckman", "lwage ~ educ", {}, "two equations"),
        ("heckman", "inlf ~ age; lwage ~ educ", {}, "must be 0 or 1"),
    ],
)
def test_refusals(mroz, model, formula, options, words):
    with pytest.raises(KeiryoError, match=words):
        fit_model(mroz.assign(sigma=mroz.age), model, formula, FitOptions(**options))
