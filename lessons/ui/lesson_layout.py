"""The frame that experiments and worked examples share."""

import re
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from lessons.course.handout import deeper
from lessons.montecarlo import Lesson
from lessons.text import Text
from lessons.ui.elements import show_prose

GAP = re.compile(r"(\\q?quad)\b")
# In symbols, about what a phone's line holds.
LONGEST_UNBROKEN = 35


def breakable(model: str) -> str:
    """Lets a narrow screen break the line between its equations, and inside only the long ones."""
    pieces, style = GAP.split(model), ""
    equations = pieces[::2]
    nested = any(e.count("{") != e.count("}") or e.count(r"\left") != e.count(r"\right") for e in equations)
    if nested or len(equations) == 1:
        return model
    for position, equation in enumerate(equations):
        if len(re.sub(r"\\[a-z]+|[{}_^ ]", "", equation)) <= LONGEST_UNBROKEN:
            pieces[2 * position] = r"\allowbreak" * bool(position) + f"{{{style}{equation}}}"
        style = r"\textstyle " if r"\textstyle" in equation else style
    return "".join(pieces)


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
