"""Every lesson has all its parts, and they can be filled in."""

import re

import pytest

from lessons.chapters.shared.worked_example import Findings
from lessons.course import real_data
from lessons.course.exercises import exercises
from lessons.course.handout import example_markdown, experiment_markdown
from lessons.course.sequence import lessons_by_name, prerequisites
from lessons.course.theorems import PLACEMENT, theorems_of
from lessons.course.tour import names_under, things_to_try, tour_steps
from lessons.montecarlo import Scene
from lessons.montecarlo.cache import SimulationCache
from lessons.text import LANGUAGES
from lessons.text.catalog import PLACEHOLDER, read_short_entries
from tests.course.markup import EXAMPLES, EXPERIMENTS, LESSONS, prose

every_experiment = pytest.mark.parametrize("experiment", EXPERIMENTS.values(), ids=EXPERIMENTS)


class FewSamples(SimulationCache):
    """Placeholders need only some simulation to be filled, and these tests do not read its figures."""

    def simulate(self, experiment, settings, reps, seed, *rest):
        return super().simulate(experiment, settings, min(reps, 40), seed, *rest)


@every_experiment
def test_an_experiment_has_all_its_parts(experiment):
    text = experiment.text("en")
    assert all(part in text for part in ("motivation", "model", "summary", "theory"))
    assert not [
        key for key in read_short_entries(experiment.folder, "en") if re.match(r"theory$|try$|questions\.", key)
    ]
    assert sorted(PLACEMENT.findall(text.entries["theory"])) == sorted(theorems_of(experiment))
    assert "growth" in experiment.views
    assert things_to_try(experiment) and names_under(text, "concepts")

    assert names_under(text, "questions") == [question.key for question in experiment.questions] != []
    for question in experiment.questions:
        assert set(names_under(text, f"questions.{question.key}.choices")) == question.choices.keys()
    assert names_under(text, "problems") == [problem.key for problem in experiment.problems] != []
    for problem in experiment.problems:
        assert set(names_under(text, f"problems.{problem.key}.mistakes")) == problem.mistakes.keys()
        assert "<<answer" in text.entries[f"problems.{problem.key}.solution"]
    names = [name for kind in ("questions", "problems", "concepts") for name in names_under(text, kind)]
    assert len(names) == len(set(names))


@every_experiment
def test_a_tour_step_fits_above_the_charts(experiment):
    steps = tour_steps(experiment)
    assert 3 <= len(steps) <= 6
    for step in steps:
        english, japanese = (experiment.text(language).entries[f"{step.key}.text"] for language in LANGUAGES)
        assert len(prose(english).split()) <= 90 and len(prose(japanese)) <= 230 and "$$" not in english, step.key


@every_experiment
def test_the_whole_lesson_can_be_filled_in(experiment):
    cache = FewSamples()
    for language in LANGUAGES:
        scene = Scene(experiment, experiment.defaults, language, reps=40, cache=cache)
        markdown = experiment_markdown(scene)
        assert not PLACEHOLDER.search(markdown)
        assert all(len(e.choices) >= 3 or e.kind == "numerical" for e in exercises(scene))
        for stop in (*tour_steps(experiment), *things_to_try(experiment)):
            key = f"{stop.key}.text" if stop.key.startswith("tour") else f"{stop.key}.answer"
            # A dash stands for a number that is missing.
            assert stop.text(scene)(key).count("—") == scene.text.entries[key].count("—"), key


@every_experiment
def test_prose_that_follows_the_controls_works_in_every_scenario(experiment):
    cache = FewSamples()
    for changes in experiment.scenarios.values():
        text = Scene(experiment, experiment.defaults.changed(changes), reps=40, cache=cache).text
        for part in ("motivation", "model", "summary", "theory"):
            assert text(part).count("—") == text.entries[part].count("—"), (part, changes)


@pytest.mark.parametrize("lesson", LESSONS.values(), ids=LESSONS)
def test_prerequisites_come_earlier_in_the_course(lesson):
    course = {name: each for name, (_, each) in lessons_by_name().items()}
    earlier = list(course)[: list(course.values()).index(lesson)]
    needed = prerequisites(lesson, "en")
    assert set(needed) <= set(earlier)
    assert needed or not earlier


@pytest.mark.parametrize("example", EXAMPLES.values(), ids=EXAMPLES)
def test_an_example_names_its_variables_and_judges_each_test(example):
    for language in LANGUAGES:
        findings = Findings(example, example.defaults, language)
        assert all(part in findings.text for part in ("motivation", "discussion")) and "theory" not in findings.text
        assert set(example.terms) <= set(real_data.variables(findings.text))
        assert not PLACEHOLDER.search(example_markdown(findings))
        has_tests = any(report.tests for report in findings.reports.values())
        assert bool(real_data.verdicts_table(findings).rows) == has_tests
