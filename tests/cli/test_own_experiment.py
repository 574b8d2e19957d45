"""The manual's worked example of an instructor's file, and the ways in which such a file goes wrong."""

import itertools
from pathlib import Path

import pytest
from scipy import stats

from lessons.chapters import find_experiment
from lessons.montecarlo import Scene
from lessons.text import LANGUAGES

OWN = Path(__file__).parents[2] / "docs/examples/trimmed_mean.py"


def test_it_is_listed_simulated_and_verified(keiryo, as_json, own_files):
    listed = as_json("list", "--experiment", str(OWN), "--lang", "ja")[-1]
    assert (listed["id"], listed["title"], listed["page"]) == ("trimmed-mean", "刈り込み平均", "own")
    rows = {row["estimator"]: row for row in as_json("--experiment", str(OWN), "simulate", "trimmed-mean")["rows"]}
    assert rows["trimmed"]["sd"] < 0.75 * rows["mean"]["sd"]
    assert keiryo("verify", "trimmed-mean", "--experiment", str(OWN))[:1] == (0,)


@pytest.mark.parametrize("with_words", [True, False])
def test_it_gets_views_in_both_languages_even_with_no_words(own_files, tmp_path, with_words):
    source = OWN.read_text()
    (tmp_path / "own.py").write_text(source if with_words else source.partition("    words=")[0] + ")")
    own_files(tmp_path / "own.py")
    experiment = find_experiment("trimmed-mean")
    for language in LANGUAGES:
        scene = Scene(experiment, experiment.defaults, language, reps=100)
        assert all(panel(scene).caption for panel in itertools.chain(*experiment.views.values()))
        assert scene.text("controls.wild") == ("Share of wild observations w" if with_words else "wild")
    assert scene.simulation["trimmed", "mu"][0] == pytest.approx(stats.trim_mean(scene.sample.y, 0.1))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("import numpy as np", "import numpy as", "own.py:6: SyntaxError"),
        ("np.sort(", "np.srot(", "own.py:32: AttributeError"),
        ("LESSON = ", "lesson = ", "must set LESSON"),
        ('id="trimmed-mean"', 'id="tobit"', "tobit is already in use"),
        ('id="trimmed-mean"', 'id="../x"', "small letters and digits"),
        ("defaults=Settings()", "defaults=Settings", "must be an instance"),
        ("    wild: float", "    seed: float = number(0, 0, 1, 1)\n    wild: float", "already use the names seed"),
        ("return Sample(s.mu", "return (s.mu", "draw must return a NamedTuple"),
        ("mean(axis=1)", "mean(axis=0)", "one number for each sample"),
        ('{"mu": s.mu}', "{}", "no value for mu"),
        ('"ja": {', '"jp": {', "must be en or ja"),
        ("    scenarios=", "    scenario=", "unexpected keyword argument 'scenario'"),
        ("s.n // 10", "s.n // 10 + 0 // (s.n - 77)", "own.py:31: ZeroDivisionError"),
    ],
)
def test_a_fault_in_the_file_is_named_with_no_traceback(keiryo, own_files, tmp_path, old, new, words):
    (tmp_path / "own.py").write_text(OWN.read_text().replace(old, new))
    status, out, err = keiryo("simulate", "trimmed-mean", "--set", "n=77", "--experiment", str(tmp_path / "own.py"))
    assert (status, out, err.count("\n")) == (2, "", 1) and words in err


def test_the_server_does_not_start_with_a_missing_file(keiryo, own_files, tmp_path):
    status, _, err = keiryo("--experiment", str(tmp_path / "absent.py"))
    assert status == 2 and "Cannot read" in err
