"""A lesson's sections, tour and exercises, run without a browser."""

import pytest
from streamlit.testing.v1 import AppTest

from lessons.chapters import find_experiment
from lessons.course.tour import tour_steps
from tests.ui.test_pages import open_link

LESSON = find_experiment("lln-clt")
OWN = """
from dataclasses import dataclass
from typing import NamedTuple

from lessons.chapters import own_experiment
from lessons.montecarlo import BaseSettings, Estimates, Figure, Outcome, Question, above, below, number, sample_size


@dataclass(frozen=True)
class Settings(BaseSettings):
    n: int = sample_size(20)
    section: float = number(1, 0, 5, 1)


class Sample(NamedTuple):
    y: object


LESSON = own_experiment(
    id="mine",
    defaults=Settings(),
    draw=lambda streams, s: Sample(s.section + streams.normal("e", s.n)),
    analyse=lambda sample, s: Outcome({("mean", "mu"): Estimates(sample.y.mean(axis=1))}),
    truth=lambda s: {"mu": s.section},
    questions=(Question("where", Figure("mean.mu.mean", {"section": 3}), {"low": below(2), "high": above(2)}, "high"),),
    words={
        "en": {
            "theory": "The mean is <<section>>.",
            "try": "- Raise $n$.",
            "questions": {
                "where": {
                    "prompt": "Is y* above 2, or y* below it?",
                    "result": "It is <<figure:.0f>>.",
                    "choices": {"low": "Below", "high": "Above"},
                    "feedback": {"low": "No.", "high": "Yes."},
                }
            },
        }
    },
)
"""


def words(app):
    return "\n".join(element.value for element in (*app.markdown, *app.caption, *app.success, *app.info, *app.warning))


def press(app, label):
    next(button for button in app.button if button.label.startswith(label)).click().run()
    assert not app.exception


def test_a_tour_sets_the_controls_and_notices_when_they_move():
    app, steps = open_link("foundations", experiment="lln-clt", pin="n:20"), tour_steps(LESSON)
    press(app, "Start the tour")
    for step in steps:
        assert step.changes.items() <= app.session_state["state"].items() and app.session_state["state"]["pin"] is None
        assert LESSON.text("en")(f"{step.key}.title") in words(app) and "differ from this step" not in words(app)
        press(app, "Next" if step != steps[-1] else "Draw again")
    app.slider(key="lln-clt:rho:en").set_value(0.5).run()
    assert "differ from this step" in words(app)
    press(app, "Restore this step")
    assert app.session_state["state"]["rho"] == steps[-1].settings.rho
    press(app, "Finish")
    assert app.session_state["state"]["tour-step"] is None


def test_a_link_to_a_step_or_a_theorem_needs_nothing_else():
    state = open_link("foundations", experiment="lln-clt", **{"tour-step": 2}).session_state["state"]
    assert tour_steps(LESSON)[1].changes.items() <= state.items()
    state = open_link("foundations", theorem="lln").session_state["state"]
    assert (state["experiment"], state["section"]) == ("lln-clt", "theory")


@pytest.mark.parametrize(
    "parameter", [{"tour-step": 9}, {"section": "notes"}, {"theorem": "pythagoras"}, {"claim": "x"}]
)
def test_a_bad_place_in_a_link_is_named_and_the_lesson_still_opens(parameter):
    app = open_link("foundations", experiment="lln-clt", **parameter)
    assert f"`{next(iter(parameter))}`" in app.warning[0].value and app.get("plotly_chart")


def test_a_failed_assumption_is_explained_only_while_it_fails():
    app = open_link("foundations", theorem="lln")
    app.button(key="fail:lln.2:0").click().run()
    assert app.session_state["state"]["rho"] > 0 and "Assumption 2" in words(app) and "Simulation: " in words(app)
    app.slider(key="lln-clt:rho:en").set_value(0.0).run()
    assert "fails here" not in words(app)


def test_a_numerical_problem_is_marked_and_renewed():
    app, problem = open_link("foundations", experiment="lln-clt", section="practice"), LESSON.problems[0]
    progress = app.session_state["problems"]["lln-clt", problem.key]
    attempt = problem.attempt(0, progress.seed)
    mistake, wrong = next(iter(attempt.mistakes.items()))
    advice = LESSON.text("en")(f"problems.{problem.key}.mistakes.{mistake}", **attempt.numbers)
    for typed, said in (
        ("", "Type an answer"),
        ("**b**", "`**b**` could not"),
        (wrong, advice),
        (attempt.answer, "Correct."),
    ):
        app.text_input[0].set_value(str(typed))
        press(app, "Check my answer")
        assert said in words(app)
    press(app, "Try with new numbers")
    assert app.text_input[0].value == "" and "Correct." not in words(app) and progress.attempt == 1


def own_page():
    from lessons.chapters import chapters
    from lessons.ui.chapter_page import chapter_page
    from lessons.ui.link import Link

    chapter_page(chapters()[-1], Link.arrive())


def test_an_instructors_file_keeps_its_text_its_questions_and_a_control_named_section(own_files, tmp_path):
    (file := tmp_path / "mine.py").write_text(OWN)
    own_files(file)
    app = AppTest.from_function(own_page, default_timeout=120)
    app.query_params.update(section="4", reps="100")
    assert "The mean is 4." in words(app.run()) and not app.warning
    press(app, "Continue to Practice")
    assert app.session_state["state"]["section"] == 4 and "Raise $n$" in words(app) and r"Is y\* above" in words(app)
    app.radio[0].set_value("high")
    press(app, "Submit my prediction")
    assert "Correct. It is 3." in words(app)
