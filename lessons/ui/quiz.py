"""Predict, then run. Nothing of a question's case is simulated until the student has committed to an answer."""

from dataclasses import replace
from typing import Any

import streamlit as st

from lessons.charts.tables import literal, settings_line
from lessons.montecarlo import BaseSettings, Question, Scene
from lessons.montecarlo.runner import DEFAULT_REPS, DEFAULT_SEED
from lessons.ui.elements import ProgressBar
from lessons.ui.link import change
from lessons.ui.plots import show_charts


def answers() -> dict[tuple[str, str], str]:
    """This visitor's choices, by experiment and question."""
    return st.session_state.setdefault("answers", {})


def show_questions(scene: Scene[Any, Any]) -> None:
    if not scene.experiment.questions:
        return
    st.header(scene.text("quiz.title"), anchor=False)
    for question in scene.experiment.questions:
        # The answer key is checked at these.
        standard = replace(scene, reps=DEFAULT_REPS, seed=DEFAULT_SEED, draw=0, progress=None)
        with st.container(border=True, key=f"quiz-{question.key}"):
            _show_question(question, question.figure.scene(standard), scene.settings)


def _show_question(question: Question, case: Scene[Any, Any], on_show: BaseSettings) -> None:
    text, name = case.text, (case.experiment.id, question.key)
    prefix = f"questions.{question.key}"
    st.markdown(literal(text(f"{prefix}.prompt")))
    st.caption(literal(text("quiz.settings", values=settings_line(case.settings.values(), text))))
    if name in answers():
        # The charts have made their point once the student moves on, and would slow every later move.
        _show_answer(question, case, answers()[name], st.session_state.get("answered_at") == on_show)
        return
    key = f"answer:{':'.join(name)}:{text.language}"

    def commit() -> None:
        if st.session_state[key] is not None:
            answers()[name], st.session_state["answered_at"] = st.session_state[key], on_show

    with st.form(f"form:{key}", border=False):
        labels = {choice: literal(text(f"{prefix}.choices.{choice}")) for choice in question.choices}
        label = text("quiz.prediction")
        st.radio(label, list(labels), None, labels.__getitem__, key=key, label_visibility="collapsed")
        if st.form_submit_button(text("quiz.commit"), on_click=commit):
            st.warning(text("quiz.choose_first"))


def _show_answer(question: Question, case: Scene[Any, Any], chosen: str, with_charts: bool) -> None:
    text, prefix = case.text, f"questions.{question.key}"
    bar = ProgressBar(text("app.working"))
    case = replace(case, progress=bar)
    result = literal(text(f"{prefix}.result", **question.facts(case)))
    right = chosen == question.answer
    (st.success if right else st.info)(text.sentences([text("quiz.right" if right else "quiz.wrong"), result]))
    for choice in question.choices:
        mark = ":green[:material/check_circle:]" if choice == question.answer else ":gray[:material/cancel:]"
        badges = [("quiz.answer", "green", choice == question.answer), ("quiz.yours", "blue", choice == chosen)]
        worn = "".join(f" :{colour}-badge[{text(key)}]" for key, colour, applies in badges if applies)
        words, reason = (literal(text(f"{prefix}.{part}.{choice}")) for part in ("choices", "feedback"))
        st.markdown(f"{mark} **{words}**{worn}  \n{reason}")
    view = question.view or next(iter(case.experiment.views))
    if with_charts:
        show_charts([panel(case) for panel in case.experiment.views[view]], f"quiz-{question.key}-")
    bar.clear()
    st.button(
        text("quiz.explore"),
        key=f"explore:{question.key}",
        on_click=change,
        args=(case.settings.values() | {"view": view},),
    )
