"""Learn: the economic question, what to read first, the model, the guided tour and the summary."""

from typing import Any

import streamlit as st

from lessons.course import with_course_words
from lessons.course.tour import tour_steps
from lessons.montecarlo import Scene
from lessons.ui.lesson_layout import show_passage
from lessons.ui.link import Pages
from lessons.ui.tour import go_to_step


def show_learn(scene: Scene[Any, Any], _pages: Pages) -> None:
    text = with_course_words(scene.text)
    for name in ("motivation", "prerequisites", "model"):
        show_passage(name, text)
    if steps := tour_steps(scene.experiment):
        st.header(text("learn.tour"), anchor=False)
        st.markdown(text("tour_words.introduction"))
        with st.container(gap=None, key="tour-steps"):
            for number, step in enumerate(steps, start=1):
                label = f"{number}\\. {step.text(scene)(f'{step.key}.title')}"
                st.button(label, f"step-{number}", on_click=go_to_step, args=(steps, number), type="tertiary")
        st.button(
            text("tour_words.start"), on_click=go_to_step, args=(steps, 1), type="primary", icon=":material/play_arrow:"
        )
    show_passage("summary", text)
