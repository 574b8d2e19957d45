"""A lesson's declared controls, as widgets."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from lessons.montecarlo import Lesson
from lessons.montecarlo.controls import Choice, Control, Value
from lessons.montecarlo.outcome import S
from lessons.text import Text
from lessons.ui.link import Link, bound, change


def read_controls(lesson: Lesson[Any], link: Link) -> None:
    for name, control in lesson.defaults.controls().items():
        link.take(name, control, getattr(lesson.defaults, name))


def linked_settings(lesson: Lesson[S], link: Link) -> S:
    return lesson.defaults.changed({name: link.state[name] for name in lesson.defaults.controls()})


def show_controls(lesson: Lesson[Any], link: Link, text: Text) -> None:
    for name, control in lesson.defaults.controls().items():
        show_control(name, control, link, text, lesson.id)


def show_control(name: str, control: Control, link: Link, text: Text, scope: str) -> None:
    label, binding = text(f"controls.{name}"), bound(link, name, scope)
    if isinstance(control, Choice):
        names = {option: text(f"options.{name}.{option}") for option in control.options}
        st.pills(label, control.options, format_func=names.__getitem__, required=True, wrap=True, **binding)
    elif control.stops:
        # A link may ask for a value between the notches.
        stops = sorted({*control.stops, link.state[name]})
        st.select_slider(label, stops, format_func="{:,}".format, **binding)
    elif control.whole:
        st.slider(label, int(control.low), int(control.high), **binding)
    else:
        st.slider(label, control.low, control.high, step=control.step, format="%g", **binding)


def show_scenarios(lesson: Lesson[Any], scenarios: Mapping[str, Mapping[str, Value]], link: Link, text: Text) -> None:
    """A scenario is a change to the defaults. It shows as chosen for as long as the controls match it."""
    defaults = lesson.defaults.values()
    named = {text("app.reset"): defaults}
    named |= {text(f"scenarios.{name}"): {**defaults, **changes} for name, changes in scenarios.items()}
    key = f"{lesson.id}:scenario:{link.language}"
    current = {name: link.state[name] for name in defaults}
    st.session_state[key] = next((label for label, values in named.items() if values == current), None)
    st.pills(
        text("app.scenarios"),
        list(named),
        key=key,
        on_change=lambda: change(named.get(st.session_state[key], {})),
        wrap=True,
    )
