"""The four sections under an experiment's charts, of which one is open at a time."""

from typing import Any

import streamlit as st

from lessons.course import with_course_words
from lessons.montecarlo import Scene
from lessons.ui.addresses import anchors_of, link_to_next, section_parameter, sections_of
from lessons.ui.link import Link, Pages, change
from lessons.ui.scrolling import scroll_to
from lessons.ui.sections.learn import show_learn
from lessons.ui.sections.practice import show_practice
from lessons.ui.sections.results import show_results
from lessons.ui.sections.theory import show_theory

KEY = "sections"
SHOW = {"learn": show_learn, "theory": show_theory, "practice": show_practice, "results": show_results}


def show_sections(scene: Scene[Any, Any], link: Link, pages: Pages) -> None:
    experiment, text = scene.experiment, with_course_words(scene.experiment.text(scene.language))
    names, parameter = sections_of(experiment), section_parameter(experiment)
    current = link.state[parameter] or names[0]

    def open_section(name: str) -> None:
        change({parameter: name, **dict.fromkeys(anchors_of(experiment))})
        scroll_to(KEY)

    key = f"{experiment.id}:sections:{link.language}"
    st.session_state[key] = current
    with st.container(key=KEY):
        st.segmented_control(
            text("sections.label"),
            names,
            format_func=lambda name: text(f"sections.{name}"),
            required=True,
            label_visibility="collapsed",
            width="stretch",
            key=key,
            on_change=lambda: open_section(st.session_state[key]),
        )
        with st.container(key=f"section-{current}"):
            SHOW[current](scene, pages)
        with st.container(horizontal=True, vertical_alignment="center", key="onward"):
            if current != names[-1]:
                following = names[names.index(current) + 1]
                label = text("sections.continue", section=text(f"sections.{following}"))
                st.button(label, key=f"continue-{following}", on_click=open_section, args=(following,))
            link_to_next(experiment, pages, text)
