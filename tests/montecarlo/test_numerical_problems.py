import pytest
from hypothesis import given
from hypothesis import strategies as st

from lessons.montecarlo import Problem
from lessons.montecarlo.problems import read_response
from lessons.text import InputError

STANDARD_ERROR = Problem(
    "se",
    given={"sd": (1, 2, 3), "n": (1, 4, 25)},
    steps={"root": lambda g: g.n**0.5},
    answer=lambda g: g.sd / g.root,
    mistakes={"unrooted": lambda g: g.sd / g.n},
    check=lambda g, _: (g.sd**2 / g.n) ** 0.5,
    when=lambda g: g.sd != 3,
)


@given(st.integers(0, 2**32))
def test_attempts_use_every_fair_combination_before_any_comes_again(seed):
    shown = [(a.numbers["sd"], a.numbers["n"]) for a in (STANDARD_ERROR.attempt(k, seed) for k in range(8))]
    # At n = 1 the mistake gives the right answer.
    assert sorted(shown[:4]) == [(1, 4), (1, 25), (2, 4), (2, 25)] and shown[4:] == shown[:4]


def test_an_answer_is_marked_within_the_stated_tolerance():
    attempt = next(a for a in STANDARD_ERROR.attempts() if (a.numbers["sd"], a.numbers["n"]) == (2, 25))
    assert [attempt.accepts(response) for response in (0.4, 0.403, 0.397, 0.405, -0.4)] == [True] * 3 + [False] * 2
    assert [attempt.mistake_behind(response) for response in (0.08, 0.4, 7)] == ["unrooted", None, None]


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        (" .25 ", 0.25),
        ("−1.5", -1.5),
        ("－０．５", -0.5),
        ("3/8", 0.375),
        ("12.5％", 0.125),
        ("8,000", 8000),
        ("1e-3", 0.001),
    ],
)
def test_responses_are_read_as_people_type_them(typed, value):
    assert read_response(typed) == value


@pytest.mark.parametrize("typed", ["", "0,5", "0,500", "1/0", "nan", "inf", "2**3", "__import__('os')", "1/2/3", "2²"])
def test_anything_else_is_refused_and_never_run(typed):
    with pytest.raises(InputError, match="could not be read as a number"):
        read_response(typed)


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_any_printed_number_is_read_back(value):
    assert read_response(repr(value)) == value
