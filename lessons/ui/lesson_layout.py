"""The frame that experiments and worked examples share."""

import re
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from lessons.montecarlo import Lesson
from lessons.text import Text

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


def open_lesson(lesson: Lesson[Any], text: Text) -> tuple[DeltaGenerator, DeltaGenerator]:
    """Shows the question and the model. Returns the places for the controls and for the charts."""
    left, right = st.columns([1, 3.3], gap="medium")
    stage = right.container(gap="xsmall", key="stage")
    stage.container(key="question").markdown(text("question"))
    if lesson.model:
        stage.container(key="model").latex(breakable(lesson.model))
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
