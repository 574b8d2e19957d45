"""The frame that experiments and worked examples share."""

from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from lessons.montecarlo import Lesson
from lessons.text import Text


def open_lesson(lesson: Lesson[Any], text: Text) -> tuple[DeltaGenerator, DeltaGenerator]:
    """Shows the question and the model. Returns the places for the controls and for the charts."""
    left, right = st.columns([1, 3.3], gap="medium")
    stage = right.container(gap="xsmall", key="stage")
    stage.container(key="question").markdown(text("question"))
    if lesson.model:
        stage.container(key="model").latex(lesson.model)
    return left.container(gap="xsmall", key="controls"), stage


def close_lesson(lesson: Lesson[Any], text: Text, theory_heading: str) -> None:
    left, right = st.columns([1.8, 1], gap="large")
    if "theory" in text:
        left.header(theory_heading, anchor=False)
        left.markdown(text("theory"))
    if "try" in text:
        right.header(text("app.try"), anchor=False)
        right.markdown(text("try"))
    st.header(text("app.code"), anchor=False)
    st.code(lesson.example_code)
