import tomllib
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from estimators import KeiryoError
from lessons.studies import read_study, study_from, written
from lessons.text import LANGUAGES, describe

EXAMPLE = (Path(__file__).parents[2] / "docs/examples/weak.toml").read_text()
HEAD = 'format = 1\nexperiment = "two-stage"\n'


def test_what_a_file_leaves_out_is_written_in_full():
    document = tomllib.loads(written(read_study(f"{HEAD}[grid]\nrho = [0, 0.5]\nn = [50.0, 20]".encode())))
    assert document == {
        **{"format": 1, "experiment": "two-stage", "reps": 2000, "seed": 1},
        **{"estimators": ["ols", "2sls", "naive"], "tests": []},
        **{"controls": {"instruments": 1, "pi": 0.7, "beta": 1.0}, "grid": {"rho": [0.0, 0.5], "n": [50, 20]}},
    }


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_saved_on_windows_is_the_same_study(encoding):
    saved = ("# 弱操作変数\n" + EXAMPLE).replace("\n", "\r\n").encode(encoding)
    assert read_study(saved) == read_study(EXAMPLE.encode())


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ('experiment = "two-stage"', "at format: This key is required"),
        ("format = 2\nnovelty = 1", "has format 2"),
        ("format = true", "at format: It must be a whole number"),
        ("format = 1", "at experiment: This key is required"),
        ('format = 1\nexperiment = "two-stages"', "at experiment: There is no experiment two-stages. Try: two-stage"),
        (HEAD + "rep = 10", "no key rep. Its keys are: reps"),
        (HEAD + "reps = 5", "at reps: reps = 5 is out of range"),
        (HEAD + "reps = 10.5", "at reps: reps must be a whole number"),
        (HEAD + "seed = 2020-01-01", "at seed: seed must be a number"),
        (HEAD + 'estimators = "ols"', "at estimators: It must be a list"),
        (HEAD + 'estimators = ["gmm"]', "at estimators: estimators cannot be gmm"),
        (HEAD + "estimators = []", "at estimators: Choose at least one"),
        (HEAD + 'tests = ["t"]', "at tests"),
        (HEAD + "grid = 3", "at grid: It must be a table"),
        (HEAD + "[controls]\nrho = [0, 0.5]", "at controls.rho: rho must be a number"),
        (HEAD + "[controls]\nrho = nan", "at controls.rho"),
        (HEAD + "[grid]\nreps = [10]", "at grid.reps: There is no control reps"),
        (HEAD + "[grid]\nrho = 0.5", "at grid.rho: It must be a list"),
        (HEAD + "[grid]\nrho = []", "at grid.rho: Give at least one"),
        (HEAD + "[grid]\nrho = [0, 7]", "at grid.rho: rho = 7 is out of range"),
        (HEAD + "[grid]\nrho = [0, 0.0]", "at grid.rho: 0.0 is listed twice"),
        (HEAD + "controls.n = 50\ngrid.n = [20]", "at grid.n: n is also under controls"),
        (
            HEAD + "[grid]\nn = [80, 20]\ninstruments = [1, 30]",
            "at grid (n = 20, instruments = 30): n = 20 is too small",
        ),
        (HEAD + "[controls]\nn = 20\ninstruments = 30", "at controls: n = 20 is too small"),
        (
            HEAD + f"[grid]\nn = {list(range(100, 200))}\ninstruments = {list(range(1, 12))}",
            "at grid: The grid has 1,100",
        ),
        (HEAD + "seed = one\nreps = 10", "The line reads: seed = one"),
        (HEAD + "[grid]\nn = " + "[" * 5000, "not valid TOML"),
        (HEAD + "#" * 100_000, "too long"),
    ],
    ids=lambda value: value[-30:],
)
def test_an_invalid_file_names_the_key(content, words):
    with pytest.raises(KeiryoError) as caught:
        read_study(content.encode())
    assert words in str(caught.value)


ANYTHING = st.recursive(
    st.one_of(st.integers(-5, 300), st.floats(), st.booleans(), st.sampled_from(["ols", "wald", "", "0.2"])),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(["n", "pi", "x"]), inner, max_size=2),
    max_leaves=5,
)


@given(st.dictionaries(st.sampled_from([*tomllib.loads(EXAMPLE), "other"]), ANYTHING, max_size=2))
def test_any_document_is_a_study_that_survives_writing_or_a_named_error(changes):
    try:
        study = study_from(tomllib.loads(EXAMPLE) | changes)
    except KeiryoError as error:
        assert all(any(key in describe(error, language) for key in [*changes, "grid"]) for language in LANGUAGES)
    else:
        assert read_study(written(study).encode()) == study
