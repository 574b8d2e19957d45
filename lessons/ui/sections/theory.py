"""Theory: derivations, and theorems whose proofs unfold one step at a time."""

from typing import Any

import streamlit as st

from lessons.charts.tables import literal
from lessons.course import with_course_words
from lessons.course.links import FAILURE_LINK, Failure, failures, theorem_destination
from lessons.course.theorems import Theorem, theory_parts
from lessons.montecarlo import Experiment, Scene
from lessons.text import Text
from lessons.text.theorem_file import Item
from lessons.ui.addresses import link_to, opening_address
from lessons.ui.elements import show_prose
from lessons.ui.link import Pages
from lessons.ui.tour import show_settings


def show_theory(scene: Scene[Any, Any], pages: Pages) -> None:
    text = with_course_words(scene.text)
    for part in theory_parts(text("theory")):
        if isinstance(part, str):
            show_prose(part, text)
        else:
            with st.container(border=True, key=f"theorem-{part.id}"):
                _show_theorem(part, pages, with_course_words(scene.experiment.text(scene.language)))


def _show_theorem(theorem: Theorem, pages: Pages, text: Text) -> None:
    words = theorem.text(text.language)
    own_link = theorem_destination(theorem).address(text.language, root="")
    st.subheader(words.title, anchor=False)
    st.markdown(f":blue-badge[{text(f'theorem.kinds.{words.kind}')}] &nbsp; [{text('theorem.link')}]({own_link})")

    def show_part(name: str, markdown: str) -> None:
        if markdown:
            show_prose(f"#### {text(f'theorem.{name}')}\n\n{markdown}", text)

    show_part("setting", words.setting)
    st.markdown(f"#### {text('theorem.assumptions')}", anchors=False)
    for assumption in words.assumptions:
        _show_assumption(theorem, assumption, pages, text)
    with st.container(key=f"statement-{theorem.id}"):
        show_part("definition" if words.kind == "definition" else "statement", words.statement)
    show_part("meaning", words.meaning)
    show_part("special_case", words.special_case)
    if words.proof:
        st.markdown(f"#### {text('theorem.proof')}", anchors=False)
        _show_proof(theorem, text)
    show_part("left_out", words.left_out)
    show_part("intuition", words.intuition)
    show_part("checks", words.checks)


def _show_assumption(theorem: Theorem, assumption: Item, pages: Pages, text: Text) -> None:
    with st.container(gap="xxsmall"):
        title = f"**{assumption.number}\\. {assumption.title}**"
        show_prose(f"{title}  \n{FAILURE_LINK.sub('', assumption.text)}", text)
        if places := failures(assumption.text):
            with st.container(horizontal=True, gap="small", key=f"fails-{theorem.id}-{assumption.number}"):
                for position, place in enumerate(places):
                    _show_failure(Failure(theorem, assumption.number, place), position, pages, text)


def _show_failure(failure: Failure, position: int, pages: Pages, text: Text) -> None:
    """In this lesson it moves the controls, and the theorem stays open below the charts."""
    place, name = failure.place, f"{failure.theorem.id}.{failure.assumption}"
    lesson, icon = place.lesson, ":material/science:"
    assert isinstance(lesson, Experiment)
    view = place.parameters.get("view", next(iter(lesson.views)))
    changes = place.settings.values() | {"view": view, "failed-assumption": name}
    if lesson is failure.theorem.lesson:
        label, key = text("theorem.see_it_fail"), f"fail:{name}:{position}"
        st.button(label, key, on_click=show_settings, args=(changes,), type="tertiary", icon=icon)
    else:
        label = text("theorem.see_it_fail_in", title=literal(lesson.title(text.language)))
        address = opening_address(lesson, text.language, changes)
        link_to(place.chapter, lesson, pages, text.language, address, label=label, icon=icon)


@st.fragment
def _show_proof(theorem: Theorem, text: Text) -> None:
    """A fragment, so that unfolding a step does not redraw the charts."""
    steps, unfolded = theorem.text(text.language).proof, st.session_state.setdefault("unfolded", {})
    count = unfolded.get(theorem.id, 0)
    for step in steps[:count]:
        show_prose(f"**{text('theorem.step', number=step.number, title=step.title)}**\n\n{step.text}", text)

    def button(word: str, shown: int, **look: Any) -> None:
        label = text(f"theorem.{word}", number=shown, count=len(steps))
        st.button(
            label, f"proof:{theorem.id}:{word}:{count}", on_click=unfolded.__setitem__, args=(theorem.id, shown), **look
        )

    with st.container(horizontal=True, vertical_alignment="center"):
        if count < len(steps):
            button("more" if count else "begin", count + 1)
            button("whole", len(steps), type="tertiary")
        if count:
            button("fold", 0, type="tertiary")
    if count and theorem.uses:
        st.caption(text("theorem.new_tab"))
