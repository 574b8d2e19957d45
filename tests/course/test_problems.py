"""The numerical problems' keys, against the estimators or the simulation."""

import itertools
import math
from types import SimpleNamespace

import pytest

from lessons.course.exercises import numerical
from lessons.montecarlo import simulate
from lessons.montecarlo.claims import TOLERANCE
from lessons.montecarlo.measures import Measured
from lessons.text import LANGUAGES
from tests.course.markup import EXPERIMENTS

PROBLEMS = {f"{name}/{problem.key}": (e, problem) for name, e in EXPERIMENTS.items() for problem in e.problems}
every_problem = pytest.mark.parametrize(("experiment", "problem"), PROBLEMS.values(), ids=PROBLEMS)


def agrees(found, value):
    if not isinstance(found, Measured):
        return math.isclose(found, value, rel_tol=1e-5, abs_tol=1e-8)
    mcse = found.mcse
    if found.trials is not None:
        mcse = max(mcse, math.sqrt(max(value * (1 - value), 0) / found.trials))
    return abs(found.value - value) <= TOLERANCE * mcse + 1e-9


@every_problem
def test_the_key_agrees_with_another_route_and_the_mistakes_do_not(experiment, problem):
    def run(reps=2000, **controls):
        return simulate(experiment, experiment.defaults.changed(controls), reps=reps, seed=1)

    rejected = set()
    for attempt in itertools.islice(problem.attempts(), 3):
        found = problem.check(SimpleNamespace(**attempt.numbers), run)
        assert agrees(found, attempt.answer), (found, attempt)
        rejected |= {name for name, wrong in attempt.mistakes.items() if not agrees(found, wrong)}
    assert rejected == problem.mistakes.keys() != set()


@every_problem
def test_every_attempt_can_be_shown_and_marked(experiment, problem):
    attempts = list(itertools.islice(problem.attempts(), 200))
    assert len(attempts) >= 12 and len({attempt.answer for attempt in attempts}) >= 4
    for attempt in attempts:
        assert math.isfinite(attempt.answer) and attempt.accepts(float(f"{attempt.answer:.4g}"))
        assert attempt.mistake_behind(attempt.answer) is None
        for name, wrong in attempt.mistakes.items():
            assert not attempt.accepts(wrong) and attempt.mistake_behind(wrong) == name
    for attempt, language in itertools.product(attempts[:12], LANGUAGES):
        exercise = numerical(problem, attempt, experiment.text(language))
        parts = ("prompt", "hint", "solution", *(f"mistakes.{name}" for name in problem.mistakes))
        assert all(exercise.words(part) for part in parts)
