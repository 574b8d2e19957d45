"""Questions with choices. Nothing of a prediction's case is simulated until the student has committed to an answer."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import streamlit as st

from lessons.charts.tables import literal, settings_line
from lessons.course import with_course_words
from lessons.course.exercises import Exercise, prediction, question_case
from lessons.course.links import with_addresses
from lessons.montecarlo import Question, Scene
from lessons.ui.elements import ProgressBar, show_prose
from lessons.ui.plots import show_charts
from lessons.ui.tour import show_settings


def answers() -> dict[tuple[str, str], str]:
    """This visitor's predictions, by experiment and question."""
    return st.session_state.setdefault("answers", {})


def ask_for_choice(exercise: Exercise, name: str, submit: str, record: Callable[[str], None]) -> None:
    text, key = exercise.text, f"answer:{name}:{exercise.text.language}"

    def commit() -> None:
        if st.session_state[key] is not None:
            record(st.session_state[key])

    with st.form(f"form:{key}", border=False):
        labels = {choice: exercise.words(f"choices.{choice}") for choice in exercise.choices}
        st.radio(text("quiz.prediction"), list(labels), None, labels.__getitem__, key=key, label_visibility="collapsed")
        if st.form_submit_button(submit, on_click=commit):
            st.warning(text("quiz.choose_first"))


def show_choices(exercise: Exercise, chosen: str) -> None:
    """Every choice with its feedback."""
    text = exercise.text
    for choice in exercise.choices:
        mark = ":green[:material/check_circle:]" if choice == exercise.answer else ":gray[:material/cancel:]"
        badges = [("quiz.answer", "green", choice == exercise.answer), ("quiz.yours", "blue", choice == chosen)]
        worn = "".join(f" :{colour}-badge[{text(key)}]" for key, colour, applies in badges if applies)
        words, reason = (exercise.words(f"{part}.{choice}") for part in ("choices", "feedback"))
        show_prose(f"{mark} **{words}**{worn}  \n{reason}", text)


def show_folded(exercise: Exercise, part: str, name: str) -> None:
    """A hint or a solution. It is folded again whenever `name` changes."""
    if exercise.has(part):
        with st.expander(with_course_words(exercise.text)(f"practice.{part}"), key=f"{part}:{name}"):
            show_prose(exercise.words(part), exercise.text)


def show_questions(scene: Scene[Any, Any]) -> None:
    text = with_course_words(scene.text)
    for number, question in enumerate(scene.experiment.questions, start=1):
        with st.container(border=True, key=f"quiz-{question.key}"):
            st.subheader(text("practice.prediction", number=number), anchor=False)
            _show_question(question, replace(scene, progress=None))


def _show_question(question: Question, scene: Scene[Any, Any]) -> None:
    exercise, name = prediction(question, scene), (scene.experiment.id, question.key)
    text, case = exercise.text, question_case(question, scene)
    show_prose(exercise.words("prompt"), text)
    st.caption(literal(text("quiz.settings", values=settings_line(case.settings.values(), text))))
    if name in answers():
        # The charts have made their point once the student moves on, and would slow every later move.
        _show_answer(question, case, answers()[name], st.session_state.get("answered_at") == scene.settings)
        return
    on_show = scene.settings

    def record(choice: str) -> None:
        answers()[name], st.session_state["answered_at"] = choice, on_show

    ask_for_choice(exercise, ":".join(name), text("quiz.commit"), record)
    show_folded(exercise, "hint", ":".join(name))


def _show_answer(question: Question, case: Scene[Any, Any], chosen: str, with_charts: bool) -> None:
    bar = ProgressBar(case.text("app.working"))
    case = replace(case, progress=bar)
    exercise, right = prediction(question, case), chosen == question.answer
    text, result = exercise.text, with_addresses(exercise.words("result"), case.language, root="")
    (st.success if right else st.info)(text.sentences([text("quiz.right" if right else "quiz.wrong"), result]))
    show_choices(exercise, chosen)
    view = question.view or next(iter(case.experiment.views))
    if with_charts:
        show_charts([panel(case) for panel in case.experiment.views[view]], f"quiz-{question.key}-")
    show_folded(exercise, "solution", f"{case.experiment.id}:{question.key}")
    bar.clear()
    changes = case.settings.values() | {"view": view}
    st.button(text("quiz.explore"), key=f"explore:{question.key}", on_click=show_settings, args=(changes,))
