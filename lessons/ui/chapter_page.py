"""A chapter: its opening, the chooser, the one lesson on show, and its real-data examples."""

from typing import Any

import streamlit as st

from lessons.chapters import COURSE, Chapter
from lessons.chapters.shared.worked_example import Findings, WorkedExample
from lessons.course.theorems import theorems
from lessons.montecarlo import Experiment, Lesson
from lessons.montecarlo.controls import Choice
from lessons.text import InputError, Text
from lessons.ui.addresses import anchors_of, has_card, read_lesson
from lessons.ui.addresses import opening_address as opening_address
from lessons.ui.elements import heading, show_link_problems
from lessons.ui.example_page import example_page
from lessons.ui.experiment_page import experiment_page
from lessons.ui.link import Link, Pages, bound, change
from lessons.ui.presenting import show_presentation_bar
from lessons.ui.scrolling import TOP, carry_out_scrolling, scroll_to


def chapter_page(chapter: Chapter, link: Link, pages: Pages | None = None) -> None:
    lesson = _read_link(chapter, link)
    text = chapter.text(link.language)
    _scroll_on_arrival(chapter, lesson, link)
    carry_out_scrolling()
    # These containers are there even when empty, so that what follows them never shifts.
    with st.container(gap="xsmall"):
        if isinstance(lesson, Experiment) and link.presenting:
            show_presentation_bar(lesson, link, pages or {})
        else:
            heading(chapter.title(link.language), text("opening"), link, text)
            # A card takes this row's room, so that the charts stay on the screen.
            if not has_card(link):
                _show_chooser(chapter, link, text)
    with st.container():
        show_link_problems(link, text)
    if isinstance(lesson, Experiment):
        experiment_page(lesson, link, pages)
        if chapter.examples and not link.presenting:
            _show_examples(chapter, link, text)
    elif isinstance(lesson, WorkedExample):
        example_page(lesson, link, pages)


def _read_link(chapter: Chapter, link: Link) -> Lesson[Any]:
    visits = st.session_state.setdefault("visits", {})
    if not link.given:
        # A chapter's bare address resumes it where it was left.
        link.given = dict(visits.get(chapter.page, {}))
    if (theorem := theorems().get(link.given.get("theorem", ""))) and theorem.chapter == chapter:
        link.given.setdefault("experiment", theorem.lesson.id)
    asked = link.given.get("experiment")
    if asked is not None and asked not in chapter.lessons:
        link.problems.append(InputError("unknown_experiment", name=asked, known=", ".join(chapter.lessons)))
        link.given.clear()
    lesson = chapter.lessons[link.take("experiment", Choice(tuple(chapter.lessons)), next(iter(chapter.lessons)))]
    read_lesson(lesson, link)
    known = ", ".join(lesson.defaults.controls())
    link.problems += [InputError("unknown_control", name=name, known=known) for name in link.given]
    link.publish()
    visits[chapter.page] = visits[chapter.page, lesson.id] = {
        name: value for name, value in link.state.items() if name not in ("lang", "mode")
    }
    return lesson


def _scroll_on_arrival(chapter: Chapter, lesson: Lesson[Any], link: Link) -> None:
    """A lesson opens at its top, or at the theorem or claim that its link names."""
    anchors = anchors_of(lesson) if isinstance(lesson, Experiment) else {}
    theorem, claim = (link.state[name] if name in anchors else None for name in ("theorem", "claim"))
    target = f"theorem-{theorem}" if theorem else "claims" if claim else TOP
    before = st.session_state.get("lesson_on_show", (None, None, TOP))
    st.session_state["lesson_on_show"] = chapter.page, lesson.id, target
    if before[:2] != (chapter.page, lesson.id) or target not in (TOP, before[2]):
        scroll_to(target)


def _open(chapter: Chapter, lesson_id: str) -> None:
    """Go to a lesson, with the controls as they were left."""
    left_at = st.session_state["visits"].get((chapter.page, lesson_id), {})
    change({**left_at, "experiment": lesson_id}, keep=("lang",))


def _show_chooser(chapter: Chapter, link: Link, text: Text) -> None:
    titles = {lesson.id: lesson.title(link.language) for lesson in chapter.lessons.values()}
    key = bound(link, "experiment", chapter.page)["key"]
    st.container(key="chooser").segmented_control(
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
        column.markdown(_teaser(example.id, chapter.page, link.language))
        label = text("app.open_example", title=example.text(link.language)("title"))
        column.button(label, on_click=_open, args=(chapter, example.id))


@st.cache_resource(show_spinner=False)
def _teaser(name: str, page: str, language: str) -> str:
    """Streamlit's cache has a crowd wait for one fit, where each would otherwise make its own."""
    example = next(each for each in COURSE[page].examples if each.id == name)
    words = Findings(example, example.defaults, language).text
    return f"{words('question')}\n\n{words('headline')}"
