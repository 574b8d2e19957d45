import itertools

import pytest

from lessons.chapters import experiments
from lessons.course.exercises import prediction
from lessons.montecarlo import Scene
from lessons.montecarlo.claims import TOLERANCE
from lessons.text import LANGUAGES


@pytest.mark.parametrize("experiment", experiments().values(), ids=experiments())
def test_the_simulation_bears_out_each_answer_and_no_other_choice(experiment):
    assert experiment.questions
    scene = Scene(experiment, experiment.defaults)
    for question in experiment.questions:
        figure, (low, high) = question.measure(scene), question.choices[question.answer]
        assert low < figure.value - TOLERANCE * figure.mcse and figure.value + TOLERANCE * figure.mcse < high
        assert all(first[1] <= second[0] for first, second in itertools.pairwise(sorted(question.choices.values())))
        assert len(question.choices) >= 3 and question.view in (None, *experiment.views)
        # The page above the question must not already show its answer.
        assert question.figure.scene(scene).settings != experiment.defaults

        for language in LANGUAGES:
            exercise = prediction(question, Scene(experiment, experiment.defaults, language, cache=scene.cache))
            parts = [f"{part}.{choice}" for part in ("choices", "feedback") for choice in question.choices]
            for part in ("prompt", "result", "solution", *parts):
                assert "—" not in exercise.words(part)
