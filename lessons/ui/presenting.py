"""Presentation mode's bar: previous and next through the whole course, and the way out."""

from pathlib import Path
from typing import Any

import streamlit as st

from lessons.chapters import chapter_of, experiments
from lessons.montecarlo import Experiment
from lessons.ui.addresses import opening_address
from lessons.ui.elements import choose_language
from lessons.ui.link import PRESENT, Link, Pages, change


def show_presentation_bar(experiment: Experiment[Any, Any], link: Link, pages: Pages) -> None:
    st.html(Path(__file__).with_name("presenting.css"))
    text, course = experiment.text(link.language), list(experiments().values())
    place = course.index(experiment)
    with st.container(horizontal=True, vertical_alignment="center", key="heading", gap="xsmall"):
        st.title(f"{chapter_of(experiment).number} · {text('title')}", anchor=False, width="stretch")
        # A presenter's remote control sends these two keys.
        for word, step, key in (("previous", -1, "PageUp"), ("next", 1, "PageDown")):
            neighbour = course[place + step] if 0 <= place + step < len(course) else None
            if st.button(text(f"present.{word}"), disabled=neighbour is None, shortcut=key) and neighbour:
                _go_to(neighbour, link, pages)
        choose_language(link, text)
        st.button(text("present.leave"), icon=":material/close:", on_click=change, args=({"mode": None},))


def _go_to(experiment: Experiment[Any, Any], link: Link, pages: Pages) -> None:
    """With its controls as they were left, so that a lecturer can set them up beforehand."""
    page = chapter_of(experiment).page
    left_at = st.session_state["visits"].get((page, experiment.id), {})
    address = opening_address(experiment, link.language, left_at | {"mode": PRESENT})
    st.switch_page(pages[page], query_params=address)
