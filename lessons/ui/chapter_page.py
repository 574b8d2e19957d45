"""A chapter: its opening, the chooser, the one lesson on show, and its real-data examples."""

from typing import Any

import streamlit as st

from lessons.chapters import Chapter
from lessons.chapters.worked_example import Findings, WorkedExample
from lessons.montecarlo import Experiment, Lesson
from lessons.montecarlo.controls import Choice
from lessons.text import InputError, Text
from lessons.ui.controls import read_controls
from lessons.ui.elements import heading, show_link_problems
from lessons.ui.example_page import example_page
from lessons.ui.experiment_page import experiment_page, read_experiment
from lessons.ui.link import Link, bound, change


def chapter_page(chapter: Chapter, link: Link) -> None:
    lesson = _read_link(chapter, link)
    text = chapter.text(link.language)
    heading(chapter.title(link.language), text("opening"), link, text)
    _show_chooser(chapter, link, text)
    # The container is there even when empty, so that a warning does not shift what follows it.
    with st.container():
        show_link_problems(link, text)
    if isinstance(lesson, Experiment):
        experiment_page(lesson, link)
        _show_examples(chapter, link, text)
    elif isinstance(lesson, WorkedExample):
        example_page(lesson, link)


def opening_address(lesson: Lesson[Any], language: str) -> dict[str, str]:
    """A lesson at its defaults, in full. A page that had to complete its address would trap the Back button."""
    link = Link({}, language, {"experiment": lesson.id})
    _read_lesson(lesson, link)
    return link.address


def _read_lesson(lesson: Lesson[Any], link: Link) -> None:
    if isinstance(lesson, Experiment):
        read_experiment(lesson, link)
    else:
        read_controls(lesson, link)


def _read_link(chapter: Chapter, link: Link) -> Lesson[Any]:
    visits = st.session_state.setdefault("visits", {})
    if not link.given:
        # The navigation bar drops the address, so a return to the chapter resumes where it was left.
        link.given = dict(visits.get(chapter.page, {}))
    asked = link.given.get("experiment")
    if asked is not None and asked not in chapter.lessons:
        link.problems.append(InputError("unknown_experiment", name=asked, known=", ".join(chapter.lessons)))
        link.given.clear()
    lesson = chapter.lessons[link.take("experiment", Choice(tuple(chapter.lessons)), next(iter(chapter.lessons)))]
    _read_lesson(lesson, link)
    known = ", ".join(lesson.defaults.controls())
    link.problems += [InputError("unknown_control", name=name, known=known) for name in link.given]
    link.publish()
    visits[chapter.page] = visits[chapter.page, lesson.id] = {k: v for k, v in link.state.items() if k != "lang"}
    return lesson


def _open(chapter: Chapter, lesson_id: str) -> None:
    """Go to a lesson, with the controls as they were left."""
    left_at = st.session_state["visits"].get((chapter.page, lesson_id), {})
    change({**left_at, "experiment": lesson_id}, keep=("lang",))


def _show_chooser(chapter: Chapter, link: Link, text: Text) -> None:
    titles = {lesson.id: lesson.title(link.language) for lesson in chapter.lessons.values()}
    key = bound(link, "experiment", chapter.page)["key"]
    st.segmented_control(
        text("app.lesson"),
        list(titles),
        format_func=titles.__getitem__,
        required=True,
        label_visibility="collapsed",
        width="stretch",
        wrap=True,
        key=key,
        on_change=lambda: _open(chapter, st.session_state[key]),
    )


def _show_examples(chapter: Chapter, link: Link, text: Text) -> None:
    st.header(text("app.on_real_data"), anchor=False)
    for column, example in zip(st.columns(len(chapter.examples), border=True), chapter.examples, strict=True):
        words = Findings(example, example.defaults, link.language).text
        column.markdown(f"{words('question')}\n\n{words('headline')}")
        column.button(text("app.open_example", title=words("title")), on_click=_open, args=(chapter, example.id))
