"""`keiryo lesson` and `keiryo theorems`"""

import re
from urllib.parse import parse_qsl, urlsplit

import pytest

from lessons.course.theorems import theorems


@pytest.mark.parametrize(
    ("language", "sections"), [("en", "Learn Theory Practice Results"), ("ja", "学ぶ 理論 演習 結果")]
)
def test_a_lesson_has_its_sections_views_and_exercises(as_json, language, sections):
    (lesson,) = as_json("lesson", "lln-clt", "--lang", language)
    assert lesson["id"] == "lln-clt" and "growth" in lesson["views"]
    assert re.findall(r"(?m)^## (.*)", lesson["markdown"]) == sections.split()
    assert not re.search(r"<<|\]\((lesson|theorem|claim|fail):", lesson["markdown"])
    assert theorems()["lln"].text(language).proof[-1].title in lesson["markdown"]
    correct = {e["kind"]: [choice["correct"] for choice in e["choices"]] for e in lesson["exercises"]}
    assert correct["numerical"] == [] and sum(correct["prediction"]) == sum(correct["concept"]) == 1
    assert all(exercise["prompt"] in lesson["markdown"] for exercise in lesson["exercises"])


def test_an_example_is_named_with_its_chapter_or_by_its_data(as_json, keiryo):
    assert [lesson["id"] for lesson in as_json("lesson", "wage1")] == ["regression/wage1", "extremum/wage1"]
    status, out, _ = keiryo("lesson", "iv/mroz")
    assert status == 0 and "0.0614 (0.0314)" in out and "Not rejected at the 5% level" in out


def test_captions_are_printed_under_every_scenario(keiryo):
    status, out, _ = keiryo("lesson", "measurement-error", "--captions")
    assert status == 0 and len(re.findall(r"(?m)^## ", out)) >= 3 and "**250 samples**" in out


def test_with_no_id_every_theorem_is_given(as_json):
    listed = as_json("theorems", "--lang", "ja")
    assert [theorem["id"] for theorem in listed] == list(theorems())
    assert all(bool(t["proof"]) == (t["kind"] in ("proved", "outline")) and t["statement"] for t in listed)
    assert {type(item["fails_at"]) for theorem in listed for item in theorem["assumptions"]} == {str, type(None)}


def test_the_link_of_a_failed_assumption_shows_it_failing(as_json):
    (theorem,) = as_json("theorems", "lln")
    address = urlsplit(theorem["assumptions"][0]["fails_at"])
    controls = dict(parse_qsl(address.query))
    assert (address.path, controls.pop("experiment"), controls.pop("lang")) == ("/foundations", "lln-clt", "en")
    controls.pop("view", None)
    result = as_json("simulate", "lln-clt", "--reps", "250", *(f"--set={k}={v}" for k, v in controls.items()))
    assert not result["rows"][0]["has_moments"] and result["rows"][0]["spread"] > 1


@pytest.mark.parametrize(
    ("command", "name", "nearest"), [("lesson", "tobbit", "tobit"), ("theorems", "slutski", "slutsky")]
)
def test_an_unknown_id_is_refused_with_a_suggestion(keiryo, command, name, nearest):
    status, out, err = keiryo(command, name)
    assert (status, out) == (2, "") and name in err and nearest in err
