import numpy as np
import pandas as pd
import pytest

from lessons.data import FitOptions, example_table, fit_model
from lessons.data.resampling import resample_fit
from lessons.text import InputError

RNG = np.random.default_rng(1)
GROUP = np.repeat(np.arange(80), RNG.integers(2, 8, 80))
X = RNG.normal(size=80)[GROUP] + RNG.normal(size=len(GROUP))
TABLE = pd.DataFrame(
    {"g": GROUP, "x": X, "y": X + (RNG.normal(size=80)[GROUP] + RNG.normal(size=len(X))) * (1 + abs(X))}
)
TABLE["t"] = TABLE.groupby("g").cumcount()


def test_the_pairs_bootstrap_is_ols_on_drawn_rows():
    rng, draws = np.random.default_rng(3), resample_fit(TABLE, "ols", "y ~ x", reps=20, seed=3).draws
    for drawn in draws:
        rows = TABLE.iloc[rng.integers(len(TABLE), size=len(TABLE))]
        assert drawn == pytest.approx(np.polyfit(rows.x, rows.y, 1)[::-1])


@pytest.mark.parametrize(
    ("model", "options"),
    [("ols", FitOptions("hc0")), ("ols", FitOptions(cluster="g")), ("fe", FitOptions("cluster", entity="g", time="t"))],
)
def test_the_spread_matches_the_sandwich_for_the_same_sampling(model, options):
    found = resample_fit(TABLE, model, "y ~ x", options, reps=300)
    # The SD of 300 draws is itself uncertain by 4%.
    assert found.se == pytest.approx(fit_model(TABLE, model, "y ~ x", options).fit.se, rel=0.15)
    assert (found.failed, found.cluster) == (0, options.cluster or options.entity)


def test_a_resample_that_lacks_a_category_is_counted_and_left_out():
    found = resample_fit(TABLE.assign(rare=["a", *"bc" * len(TABLE)][: len(TABLE)]), "ols", "y ~ C(rare)", reps=60)
    assert 10 < found.failed == 60 - len(found.draws)


def test_a_curve_is_resampled_at_its_own_points():
    found = resample_fit(TABLE, "kde", "x", reps=20)
    assert found.draws.shape == (20, 21) and (found.se > 0).all()


@pytest.mark.parametrize(
    ("model", "formula", "options", "plan", "words"),
    [
        ("arma", "y", FitOptions(order="1,0"), {}, "order in time"),
        ("ols", "y ~ x", FitOptions(lags=2), {}, "order in time"),
        ("ols", "y ~ x", None, {"reps": 3}, "--bootstrap"),
        ("ols", "y ~ C(g)", None, {"cluster": "g", "reps": 20}, "20 of 20"),
        ("fe", "y ~ x", FitOptions(entity="g"), {"cluster": "t"}, "whole units"),
    ],
)
def test_what_cannot_be_resampled_says_why(model, formula, options, plan, words):
    with pytest.raises(InputError, match=words):
        resample_fit(TABLE, model, formula, options, **plan)


def test_rows_without_an_outcome_are_part_of_a_selection_models_sample():
    formula = "lwage ~ educ; inlf ~ educ + kidslt6 + age"
    found, fit = (
        resample_fit(example_table("mroz"), "heckman", formula, reps=100),
        fit_model(example_table("mroz"), "heckman", formula).fit,
    )
    assert found.se == pytest.approx(fit.se, rel=0.4)
