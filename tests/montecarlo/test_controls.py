import pytest
from hypothesis import given
from hypothesis import strategies as st

from lessons.chapters import find_experiment
from lessons.text import InputError, describe

DEFAULTS = find_experiment("ols-sampling").defaults


def test_text_from_a_link_becomes_typed_values():
    settings = DEFAULTS.changed({"n": "1e2", "beta": "-0.25", "regressors": "random"})
    assert settings == DEFAULTS.changed({"n": 100, "beta": -0.25, "regressors": "random"})
    assert type(settings.n) is int


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"n": "2"}, "n = 2 is too small"),
        ({"n": "1e9"}, "from 8 to 5,000"),
        ({"n": "20.5"}, "whole number"),
        ({"beta": "nan"}, "must be a number"),
        ({"beta": "inf"}, "out of range"),
        ({"regressors": "both"}, "fixed, random"),
        ({"gamma": "1"}, "no control gamma"),
    ],
)
def test_bad_values_name_their_cause(changes, words):
    with pytest.raises(InputError, match=words):
        DEFAULTS.changed(changes)


def test_controls_that_clash_name_the_n_needed():
    with pytest.raises(InputError, match="at least 22 observations"):
        find_experiment("two-stage").defaults.changed({"n": 15, "instruments": 20})


@given(name=st.sampled_from(list(DEFAULTS.controls())), value=st.text() | st.floats() | st.integers())
def test_any_value_is_accepted_in_range_or_refused_by_name(name, value):
    try:
        settings = DEFAULTS.changed({name: value})
    except InputError as error:
        assert name in describe(error, "en") and name in describe(error, "ja")
    else:
        low, high = DEFAULTS.controls()[name].ends
        assert low <= getattr(settings, name) <= high
