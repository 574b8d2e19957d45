"""A student who knows no econometrics must not be able to pick the answers by their look."""

import re

import pytest

from lessons.chapters import COURSE
from lessons.course.exercises import concepts, prediction
from lessons.montecarlo import Scene
from lessons.text import LANGUAGES
from tests.course.markup import prose

MOST = 0.45
REASON = {
    "en": re.compile(r"\b(because|since|so|as|therefore|hence|thus|which|but)\b|[:;,—(]", re.IGNORECASE),
    "ja": re.compile(r"ため|から|ので|ゆえ|したがって|[、：（]|。."),
}


def questions(chapters, language):
    """Each as its kind, the texts of its choices, and the position of the right one."""
    for experiment in (experiment for chapter in chapters for experiment in chapter.experiments):
        scene = Scene(experiment, experiment.defaults, language)
        for exercise in (*(prediction(question, scene) for question in experiment.questions), *concepts(scene)):
            texts = [exercise.words(f"choices.{choice}") for choice in exercise.choices]
            yield exercise.kind, texts, exercise.choices.index(exercise.answer)


def blind_scores(asked, language):
    """Each rule's share of right answers. Among choices that a rule cannot tell apart, it guesses."""

    def lowest(measure):
        return lambda texts: [i for i, text in enumerate(texts) if measure(text) == min(map(measure, texts))]

    def has_reason(text):
        return bool(REASON[language].search(prose(text)))

    rules = {
        "shortest": lowest(len),
        "longest": lowest(lambda text: -len(text)),
        "without a reason": lowest(has_reason),
        "with a reason": lowest(lambda text: not has_reason(text)),
        "last": lambda texts: [len(texts) - 1],
        **{f"position {place + 1}": lambda _, place=place: [place] for place in range(4)},
    }
    return {
        name: sum((right in rule(texts)) / len(rule(texts)) for _, texts, right in asked) / len(asked)
        for name, rule in rules.items()
    }


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("kinds", [("prediction", "concept"), ("prediction",), ("concept",)], ids="+".join)
def test_no_blind_rule_scores_well_on_the_course(kinds, language):
    asked = [question for question in questions(COURSE.values(), language) if question[0] in kinds]
    assert {rule: score for rule, score in blind_scores(asked, language).items() if score > MOST} == {}


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("page", COURSE, ids="{}/".format)
def test_no_blind_rule_scores_over_half_in_a_chapter(page, language):
    asked = list(questions([COURSE[page]], language))
    assert {rule: score for rule, score in blind_scores(asked, language).items() if score > 0.5 + 1e-9} == {}


def test_the_rules_catch_a_quiz_that_gives_itself_away():
    asked = [("concept", ["It rises, because x does", "It falls", "It stays, since u does"], 1)]
    scores = blind_scores(asked, "en")
    assert scores["shortest"] == scores["without a reason"] == scores["position 2"] == 1 and scores["longest"] == 0
