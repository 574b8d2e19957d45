"""“See it fail”: the card that says which assumption the charts now violate, and leads back to its theorem."""

from typing import Any

import streamlit as st

from lessons.charts.tables import claim_row, literal
from lessons.course import with_course_words
from lessons.course.links import FAILURE_LINK, Failure, theorem_destination
from lessons.montecarlo import Scene
from lessons.ui.addresses import link_to, opening_address
from lessons.ui.elements import show_prose
from lessons.ui.link import Pages, change
from lessons.ui.scrolling import scroll_to


def _return_to(theorem: str) -> None:
    change({"failed-assumption": None, "section": "theory"})
    scroll_to(f"theorem-{theorem}")


def show_failure_card(failure: Failure, scene: Scene[Any, Any], pages: Pages) -> None:
    theorem, claim, language = failure.theorem, failure.place.claim, scene.language
    words, text = theorem.text(language), with_course_words(scene.text)
    assumption = words.assumptions[failure.assumption - 1]
    with st.container(border=True, key="tour", gap="xsmall"):
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="tour-bar"):
            title = text("theorem.failing", number=assumption.number, name=assumption.title, title=words.title)
            st.markdown(f"**{title}**", width="stretch")
            label, icon = text("theorem.back"), ":material/undo:"
            if theorem.lesson is scene.experiment:
                st.button(label, on_click=_return_to, args=(theorem.id,), icon=icon)
            else:
                address = opening_address(theorem.lesson, language, theorem_destination(theorem).parameters)
                link_to(theorem.chapter, theorem.lesson, pages, language, address, label=label, icon=icon)
        show_prose(FAILURE_LINK.sub("", assumption.text), text)
        if claim and claim.when(scene.settings):
            said, expected, observed, _ = claim_row(claim.judge(scene.simulation), text)
            st.caption(literal(text("theorem.failure_figures", claim=said, expected=expected, observed=observed)))
