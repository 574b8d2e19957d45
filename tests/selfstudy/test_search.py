import re

import pytest

from lessons.chapters import experiments
from lessons.selfstudy.search import find_lessons, find_terms, find_theorems, glossary


def test_the_glossary_leads_to_every_experiment_and_to_nothing_else():
    assert {name for term in glossary() for name in term.experiments} == experiments().keys()
    assert len({term.names["ja"] for term in glossary()}) == len(glossary())
    assert all(re.match(r"[ぁ-んー]+( |$)", term.also) and term.meanings["ja"].endswith("。") for term in glossary())


@pytest.mark.parametrize(
    ("query", "first"),
    [
        ("weak instruments", "weak-instruments"),
        ("弱操作変数", "weak-instruments"),
        ("ＧＡＵＳＳ-markov", "gauss-markov"),
        ("ぶーとすとらっぷ", "bootstrap"),
        ("nickell", "dynamic-panel"),
        ("heteroscedasticity", "heteroskedasticity"),
        ("hausman　パネル", "panel-hausman"),
    ],
)
def test_the_best_lesson_comes_first(query, first):
    assert find_lessons(query)[0][1].id == first


def test_no_words_list_everything_and_odd_ones_are_only_words():
    assert {lesson.id for _, lesson in find_lessons(" ")} >= experiments().keys()
    assert find_lessons("(.*") == find_terms("[a-z]+", "en") == []


def test_terms_are_found_in_either_language_and_listed_in_dictionary_order():
    assert find_terms("不偏", "en")[0].names["en"] == "Bias"
    assert find_terms("liml", "ja")[0].names["ja"] == "制限情報最尤法"
    japanese = [term.names["ja"] for term in find_terms("", "ja")]
    assert japanese.index("一致性") < japanese.index("カーネル密度推定量") < japanese.index("誘導型")


def test_english_matches_whole_words():
    found = [lesson.id for _, lesson in find_lessons("IV")]
    # Both say "give" and "derivative".
    assert "iv-sampling" in found[:3] and not {"delta-method", "kde-bandwidth"} & set(found)
    assert len(found) < len(find_lessons("")) / 2
    assert find_lessons("instrument")[0] in find_lessons("instruments")
    assert find_lessons("strumen") == []


def test_a_word_still_being_typed_is_matched_by_its_beginning():
    assert find_lessons("heteroskeda")[0][1].id == "heteroskedasticity"


@pytest.mark.parametrize(
    ("query", "first"), [("Gauss–Markov", "gauss-markov"), ("繰り返し期待値", "iterated-expectations")]
)
def test_theorems_are_found_in_either_language(query, first):
    assert find_theorems(query)[0].id == first
