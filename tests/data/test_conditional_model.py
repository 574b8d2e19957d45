import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from statsmodels.discrete.conditional_models import ConditionalLogit

from estimators import KeiryoError
from lessons.data import FitOptions, fit_model
from lessons.data.resampling import resample_fit
from lessons.text import LANGUAGES, describe

FORMULA = "chosen ~ cost + C(mode)"


@pytest.fixture
def trips():
    rng, person = np.random.default_rng(1), np.arange(450) // 3
    table = pd.DataFrame({"person": person, "town": person // 4, "mode": ["bus", "car", "train"] * 150})
    table = table.assign(cost=rng.normal(size=450), income=rng.normal(size=150)[person])
    utility = rng.gumbel(size=450) - table.cost + (table["mode"] == "car") * table.income
    return table.assign(chosen=1.0 * (utility == utility.groupby(person).transform("max")))


def fitted(table, formula=FORMULA, **options):
    return fit_model(table, "conditional-logit", formula, FitOptions(**{"entity": "person"} | options))


def test_shuffled_choice_sets_of_different_sizes_agree_with_statsmodels(trips):
    table = trips[(trips.chosen == 1) | (trips.index % 7 > 0)].sample(frac=1, random_state=1)
    report = fitted(table)
    X = np.c_[table.cost, table["mode"] == "car", table["mode"] == "train"]
    expected = ConditionalLogit(table.chosen.to_numpy(), X, groups=table.person).fit(method="newton", disp=0)
    assert report.fit.names == ("cost", "C(mode)[T.car]", "C(mode)[T.train]") and report.fit.nobs == 150
    assert_allclose([report.fit.params, report.fit.se], [expected.params, expected.bse], rtol=1e-5)
    assert (report.statistics["fewest_alternatives"], report.statistics["most_alternatives"]) == (2, 3)
    assert not report.warnings


@pytest.mark.parametrize("constants", ["C(mode)", "C(mode) - 1"])
@pytest.mark.parametrize("errors", [{}, {"cov": "opg"}, {"cov": "robust"}, {"cluster": "town"}, {"lags": 2}])
def test_a_choosers_own_variable_gives_multinomial_logit(trips, constants, errors):
    report = fitted(trips, f"chosen ~ {constants} + income:C(mode)", **errors)
    wide = fit_model(trips[trips.chosen == 1], "mlogit", "mode ~ income", FitOptions(**errors)).fit
    order = [0, 2, 1, 3]
    assert_allclose([report.fit.params[order], report.fit.se[order]], [wide.params, wide.se], rtol=1e-5)
    assert [warning.code for warning in report.warnings] == ["base_alternative"]


def test_a_missing_value_removes_the_whole_chooser(trips):
    report = fitted(trips.assign(cost=trips.cost.mask(trips.index.isin([0, 1, 10]))))
    assert_allclose(report.fit.params, fitted(trips[~trips.person.isin([0, 3])]).fit.params)
    assert report.design.dropped == 6 and report.warnings[-1].details == {"count": 2}
    assert all(describe(warning, language) for warning in report.warnings for language in LANGUAGES)


def test_the_bootstrap_draws_whole_choosers(trips):
    resampled = resample_fit(trips, "conditional-logit", FORMULA, FitOptions(entity="person"), reps=40)
    assert resampled.failed == 0
    assert_allclose(resampled.se, fitted(trips, cov="cluster").fit.se, rtol=0.5)


@pytest.mark.parametrize(
    ("change", "formula", "options", "code"),
    [
        ({}, FORMULA, {"entity": None}, "option_missing"),
        ({}, FORMULA, {"time": "town"}, "option_not_taken"),
        ({}, FORMULA, {"entity": "town"}, "several_chosen"),
        ({}, FORMULA, {"cluster": "mode"}, "clusters_split_choosers"),
        ({}, "chosen ~ cost + income", {}, "same_for_alternatives"),
        ({}, "chosen ~ cost + C(town)", {}, "same_for_alternatives"),
        ({}, "chosen ~ 1", {}, "no_regressors"),
        ({"chosen": lambda t: t.chosen * (t.person != 9)}, FORMULA, {}, "none_chosen"),
        ({"chosen": lambda t: 1.0 * (t.index % 3 == t.person % 2)}, FORMULA, {}, "quasi_separation"),
        ({"cost": lambda t: t.cost - 99 * t.chosen}, FORMULA, {}, "complete_separation"),
        ({"cost": lambda t: t.cost.mask(t["mode"] == "car")}, FORMULA, {}, "no_complete_choosers"),
        ({"person": lambda t: t.person.mask(t.index == 4)}, FORMULA, {}, "no_chooser"),
    ],
)
def test_bad_input_is_named_in_both_languages(trips, change, formula, options, code):
    with pytest.raises(KeiryoError) as caught:
        fitted(trips.assign(**change), formula, **options)
    assert caught.value.code == code
    assert len({describe(caught.value, language) for language in LANGUAGES}) == 2
