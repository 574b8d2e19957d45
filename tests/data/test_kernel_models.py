import numpy as np
import pytest
from scipy import stats

import estimators as est
from estimators import KeiryoError
from lessons.data import FitOptions, example_table, fit_model

HOUSES = example_table("hprice2")


def fitted(model, formula, table=HOUSES, **options):
    return fit_model(table, model, formula, FitOptions(**options))


def codes(report):
    return [warning.code for warning in report.warnings]


def test_a_density_is_reported_at_the_points_asked_for():
    report = fitted("kde", "log(price)", bandwidth="normal", at="9.5,10")
    expected = stats.gaussian_kde(np.log(HOUSES.price), "silverman")([9.5, 10])
    assert report.fit.names == ("f(9.5)", "f(10)")
    assert [row["estimate"] for row in report.curve_rows] == pytest.approx(expected)
    assert report.curve_rows[0]["at"] == {"log(price)": 9.5}


def test_a_histogram_lists_every_bin():
    report = fitted("histogram", "rooms", bandwidth="0.5", origin=0.255)
    assert report.curve.value == pytest.approx(np.histogram(HOUSES.rooms, np.arange(3.255, 9.3, 0.5), density=True)[0])


def test_each_variable_may_have_its_own_bandwidth():
    report = fitted("nadaraya-watson", "lprice ~ rooms + nox", bandwidth="0.5,2", at="6,5;7,6", kernel="triangular")
    expected = est.nadaraya_watson(
        HOUSES.lprice, HOUSES[["rooms", "nox"]], [[6, 5], [7, 6]], bandwidth=[0.5, 2], kernel="triangular"
    )
    assert report.fit.params == pytest.approx(expected.value)
    assert report.bandwidths == {"rooms": 0.5, "nox": 2}


@pytest.mark.parametrize("model", ["robinson", "kernel-fgls"])
def test_the_smoothed_variables_share_the_missing_value_mask(model):
    holed = HOUSES.assign(dist=HOUSES.dist.where(HOUSES.rooms > 5))
    report, expected = (
        fitted(model, "lprice ~ lnox", table, smooth="log(dist)") for table in (holed, holed.dropna(subset="dist"))
    )
    assert report.design.dropped == (HOUSES.rooms <= 5).sum()
    assert report.fit.params == pytest.approx(expected.fit.params)


@pytest.mark.parametrize(
    ("model", "formula", "options", "expected"),
    [
        ("kde", "radial", {"bandwidth": "cv"}, ["smallest_bandwidth"]),
        ("local-linear", "I(2*rooms) ~ rooms", {"bandwidth": "0.2", "at": "6,60"}, ["empty_windows"]),
        ("naive", "I(abs(rooms - 6.001)/(rooms - 6.001))", {}, ["few_values"]),
        ("ichimura", "lprice ~ rooms + lowstat", {"bandwidth": "cv"}, ["normalised_index"]),
        ("average-derivative", "lprice ~ rooms + lowstat", {}, []),
    ],
)
def test_warnings(model, formula, options, expected):
    assert codes(fitted(model, formula, **options)) == expected


def test_the_largest_bandwidth_is_flagged():
    x = np.arange(len(HOUSES))
    assert codes(fitted("local-linear", "y ~ x", HOUSES.assign(x=x, y=x + (-1.0) ** x))) == ["largest_bandwidth"]


@pytest.mark.parametrize(
    ("model", "formula", "options", "words"),
    [
        ("kde", "price", {"bandwidth": "-1"}, "must be positive"),
        ("kde", "price", {"bandwidth": "1;2"}, "must be a number"),
        ("kde", "price", {"bandwidth": "wide"}, "silverman, normal, cv"),
        ("kde", "price + rooms", {"at": "1,2,3"}, "points of 2"),
        ("kde", "price ~ rooms", {}, "variables alone"),
        ("kde", "price", {"cov": "hc1"}, "does not take --cov"),
        ("histogram", "price", {"bandwidth": "0.1"}, "more than 1,000 bins"),
        ("local-linear", "price ~ 1", {}, "1 to 10 variables"),
        ("robinson", "price ~ rooms", {}, "needs --smooth"),
        ("robinson", "price ~ rooms", {"smooth": "rooms"}, "only one"),
        ("kernel-fgls", "price ~ rooms", {"smooth": "price"}, "only one"),
        ("ichimura", "price ~ rooms", {}, "at least two"),
    ],
)
def test_refusals(model, formula, options, words):
    with pytest.raises(KeiryoError, match=words):
        fitted(model, formula, **options)
