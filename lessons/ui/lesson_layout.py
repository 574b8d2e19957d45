"""The frame that experiments and worked examples share."""

from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from lessons.course.handout import deeper
from lessons.montecarlo import Lesson
from lessons.text import Text
from lessons.ui.elements import show_prose
from lessons.ui.line_breaks import GAP, LONGEST_UNBROKEN, breakable

__all__ = ["GAP", "LONGEST_UNBROKEN", "breakable", "close_lesson", "open_lesson", "show_code", "show_passage"]


def open_lesson(lesson: Lesson[Any], text: Text, with_question: bool = True) -> tuple[DeltaGenerator, DeltaGenerator]:
    """Shows the question and the model. Returns the places for the controls and for the charts."""
    left, right = st.columns([1, 3.3], gap="medium")
    stage = right.container(gap="xsmall", key="stage")
    if with_question:
        with stage.container(gap="xsmall"):
            st.container(key="question").markdown(text("question"))
            if lesson.model:
                st.container(key="model").latex(breakable(lesson.model))
    return left.container(gap="xsmall", key="controls"), stage


def show_passage(name: str, text: Text) -> None:
    """One of the Markdown file's fixed sections, under its heading."""
    if name in text:
        with st.container(key=f"passage-{name}"):
            st.header(text(f"learn.{name}"), anchor=False)
            show_prose(deeper(text(name), 1), text)


def show_code(lesson: Lesson[Any], text: Text) -> None:
    st.header(text("app.code"), anchor=False)
    st.code(lesson.example_code)


def close_lesson(lesson: Lesson[Any], text: Text, theory_heading: str) -> None:
    """The discussion and the code. A lesson with no Markdown file has its discussion under `theory`."""
    for name, title in (("discussion", theory_heading), ("theory", theory_heading), ("try", text("app.try"))):
        if name in text:
            st.header(title, anchor=False)
            show_prose(deeper(text(name), 1), text)
    show_code(lesson, text)
