"""The guided tour's card, which stands with the charts while its steps set the controls."""

from typing import Any

import streamlit as st

from lessons.course import with_course_words
from lessons.course.tour import Stop, tour_steps
from lessons.montecarlo import Scene
from lessons.ui.elements import show_prose
from lessons.ui.link import Link, change
from lessons.ui.scrolling import TOP, scroll_to


def show_settings(changes: dict[str, Any], step: int | None = None) -> None:
    """A callback that sets the controls and brings the charts into view."""
    change({"tour-step": step, "failed-assumption": None, "pin": None, "draw": 1} | changes)
    scroll_to(TOP)


def go_to_step(steps: list[Stop], number: int) -> None:
    show_settings(steps[number - 1].changes, number)


def _finish() -> None:
    change({"tour-step": None, "section": None})
    scroll_to("passage-summary")


def _leave() -> None:
    change({"tour-step": None})


def show_tour_card(scene: Scene[Any, Any], link: Link) -> None:
    steps, number = tour_steps(scene.experiment), link.state["tour-step"]
    step, last = steps[number - 1], number == len(steps)
    text = with_course_words(step.text(scene))
    with st.container(border=True, key="tour", gap="xsmall"):
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="tour-bar"):
            title = text("tour_words.heading", number=number, count=len(steps), title=text(f"{step.key}.title"))
            st.markdown(f"**{title}**", width="stretch")
            # Each button names its step, so that a double click moves one step and not two.
            back, forward = (f"tour-{word}-{number}" for word in ("back", "next"))
            st.button(
                text("tour_words.previous"), back, on_click=go_to_step, args=(steps, number - 1), disabled=number == 1
            )
            if last:
                st.button(text("tour_words.finish"), forward, on_click=_finish, type="primary")
            else:
                st.button(
                    text("tour_words.next"), forward, on_click=go_to_step, args=(steps, number + 1), type="primary"
                )
            st.button(text("tour_words.leave"), "tour-leave", on_click=_leave, type="tertiary", icon=":material/close:")
        show_prose(text(f"{step.key}.text"), text)
        if any(link.state[name] != value for name, value in step.changes.items()):
            with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
                st.caption(text("tour_words.moved"), width="content")
                st.button(
                    text("tour_words.restore"),
                    on_click=go_to_step,
                    args=(steps, number),
                    type="tertiary",
                    icon=":material/undo:",
                )
