"""Practice: predictions, numerical problems, conceptual questions, and things to try."""

import random
from dataclasses import dataclass, field, replace
from typing import Any

import streamlit as st

from lessons.course import with_course_words
from lessons.course.exercises import Exercise, concepts, numerical
from lessons.course.links import with_addresses
from lessons.course.tour import Stop, things_to_try
from lessons.montecarlo import Experiment, Problem, Scene
from lessons.montecarlo.problems import Attempt, read_response
from lessons.text import InputError, Text
from lessons.ui.elements import explain, show_prose
from lessons.ui.link import Pages
from lessons.ui.quiz import ask_for_choice, show_choices, show_folded, show_questions
from lessons.ui.tour import show_settings


@dataclass
class Progress:
    """A visitor's work on one numerical problem. `seed` orders its sets of numbers."""

    seed: int = field(default_factory=lambda: random.randrange(2**32))
    attempt: int = 0
    typed: str | None = None


def show_practice(scene: Scene[Any, Any], _pages: Pages) -> None:
    # Fragments keep their arguments, and so must not be given the page's block of samples.
    scene, experiment = replace(scene, progress=None), scene.experiment
    text = with_course_words(experiment.text(scene.language))
    show_questions(scene)
    for number, problem in enumerate(experiment.problems, start=len(experiment.questions) + 1):
        with st.container(border=True, key=f"problem-{problem.key}"):
            st.subheader(text("practice.numerical", number=number), anchor=False)
            _show_problem(experiment, problem, text)
    for number, concept in enumerate(concepts(scene), start=len(experiment.questions) + len(experiment.problems) + 1):
        with st.container(border=True, key=f"concept-{concept.id}"):
            st.subheader(text("practice.concept", number=number), anchor=False)
            _show_concept(experiment, concept, text)
    trials = things_to_try(experiment)
    if trials or "try" in text:
        st.header(text("app.try"), anchor=False)
    if "try" in text:
        st.markdown(scene.text("try"))
    for trial in trials:
        with st.container(border=True, key=trial.key.replace(".", "-")):
            show_prose(trial.text(scene)(f"{trial.key}.prompt"), text)
            label, icon = text("practice.set_up"), ":material/tune:"
            st.button(label, f"set:{trial.key}", on_click=show_settings, args=(trial.changes,), icon=icon)
            _show_trial_answer(trial, scene, text)


@st.fragment
def _show_problem(experiment: Experiment[Any, Any], problem: Problem, text: Text) -> None:
    progress = st.session_state.setdefault("problems", {}).setdefault((experiment.id, problem.key), Progress())
    attempt = problem.attempt(progress.attempt, progress.seed)
    exercise, key = numerical(problem, attempt, text), f"{experiment.id}:{problem.key}:{progress.attempt}"
    show_prose(exercise.words("prompt"), text)

    def submit() -> None:
        progress.typed = st.session_state[f"typed:{key}"]

    def renew(number: int) -> None:
        progress.attempt, progress.typed = number, None

    with st.form(f"form:{key}", border=False):
        label = text("practice.your_answer", tolerance=100 * problem.tolerance)
        st.session_state.setdefault(f"typed:{key}", progress.typed or "")
        st.text_input(label, max_chars=40, key=f"typed:{key}", placeholder=text("practice.example"), autocomplete="off")
        st.form_submit_button(text("practice.check"), on_click=submit)
    with st.container():
        if progress.typed is not None:
            _mark(progress.typed, attempt, exercise, text)
    show_folded(exercise, "hint", key)
    show_folded(exercise, "solution", key)
    st.button(
        text("practice.again"), f"again:{key}", on_click=renew, args=(progress.attempt + 1,), icon=":material/refresh:"
    )


def _mark(typed: str, attempt: Attempt, exercise: Exercise, text: Text) -> None:
    if not typed.strip():
        st.warning(text("practice.type_first"))
        return
    try:
        response = read_response(typed)
    except InputError as error:
        st.warning(explain(error, text.language))
        return
    if attempt.accepts(response):
        st.success(text.sentences([text("practice.correct"), text("practice.exact", answer=attempt.answer)]))
        return
    mistake = attempt.mistake_behind(response)
    advice = exercise.words(f"mistakes.{mistake}") if mistake else text("practice.unrecognised")
    st.info(with_addresses(text.sentences([text("practice.incorrect"), advice]), text.language, root=""))


@st.fragment
def _show_concept(experiment: Experiment[Any, Any], concept: Exercise, text: Text) -> None:
    chosen, name = st.session_state.setdefault("concepts", {}), (experiment.id, concept.id)
    show_prose(concept.words("prompt"), text)
    if name not in chosen:
        ask_for_choice(concept, ":".join(name), text("practice.check"), lambda choice: chosen.update({name: choice}))
        show_folded(concept, "hint", ":".join(name))
        return
    right = chosen[name] == concept.answer
    (st.success if right else st.info)(text("practice.correct" if right else "practice.incorrect"))
    show_choices(concept, chosen[name])
    show_folded(concept, "solution", ":".join(name))
    st.button(text("practice.retry"), f"retry:{concept.id}", on_click=chosen.pop, args=(name, None), type="tertiary")


@st.fragment
def _show_trial_answer(trial: Stop, scene: Scene[Any, Any], text: Text) -> None:
    """Its figures are simulated only when it is unfolded."""
    key = f"unfolded:{scene.experiment.id}:{trial.key}"
    if (answer := st.expander(text("practice.answer"), key=key, on_change="rerun")).open:
        with answer:
            show_prose(trial.text(scene)(f"{trial.key}.answer"), text)
