"""Which parameters a lesson's link has, and links to lessons from elsewhere."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import streamlit as st

from lessons.chapters import Chapter
from lessons.montecarlo import Experiment, Lesson
from lessons.montecarlo.controls import Choice, Range
from lessons.montecarlo.runner import DEFAULT_REPS, DEFAULT_SEED, SEED
from lessons.ui import build
from lessons.ui.controls import read_controls
from lessons.ui.link import PRESENT, Link, Pages
from lessons.ui.pinning import Pin

REPS = Range(100, 10_000, whole=True, stops=(100, 250, 500, 1000, 2000, 5000, 10_000))


def views_of(experiment: Experiment[Any, Any]) -> tuple[str, ...]:
    return (*experiment.views, build.VIEW)


def read_lesson(lesson: Lesson[Any], link: Link) -> None:
    read_controls(lesson, link)
    if isinstance(lesson, Experiment):
        reps = link.take("reps", REPS, DEFAULT_REPS)
        link.take("seed", SEED, DEFAULT_SEED)
        link.state["draw"] = min(link.take("draw", replace(REPS, low=1), 1), reps)
        link.take("view", Choice(views_of(lesson)), next(iter(lesson.views)))
        link.take("pin", Pin(lesson, REPS, link.state), None)
        link.take("mode", Choice((PRESENT,)), None)


def opening_address(lesson: Lesson[Any], language: str, given: Mapping[str, Any] | None = None) -> dict[str, str]:
    """A lesson's address in full. A page that had to complete its address would trap the Back button."""
    link = Link(dict(given or {}), language, {"experiment": lesson.id})
    read_lesson(lesson, link)
    return link.address


def link_to(chapter: Chapter, lesson: Lesson[Any], pages: Pages, language: str, **look: Any) -> None:
    """It opens in the same session, so nothing that the visitor has done is lost."""
    icon = ":material/science:" if isinstance(lesson, Experiment) else ":material/table:"
    look = {"label": lesson.title(language), "icon": icon} | look
    st.page_link(pages[chapter.page], query_params=opening_address(lesson, language), **look)
