"""Which parameters a lesson's link has, and links to lessons from elsewhere."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import streamlit as st

from lessons.chapters import Chapter
from lessons.charts.tables import literal
from lessons.course.links import Failure, failures_named
from lessons.course.sequence import next_lesson
from lessons.course.theorems import theorems_of
from lessons.course.tour import tour_steps
from lessons.montecarlo import Experiment, Lesson
from lessons.montecarlo.controls import Choice, Range
from lessons.montecarlo.runner import DEFAULT_REPS, DEFAULT_SEED, SEED
from lessons.text import Text
from lessons.ui import build
from lessons.ui.controls import read_controls
from lessons.ui.link import PRESENT, Link, Pages, Words
from lessons.ui.pinning import Pin

REPS = Range(100, 10_000, whole=True, stops=(100, 250, 500, 1000, 2000, 5000, 10_000))


def views_of(experiment: Experiment[Any, Any]) -> tuple[str, ...]:
    return (*experiment.views, build.VIEW)


def sections_of(experiment: Experiment[Any, Any]) -> tuple[str, ...]:
    """An instructor's experiment may have nothing to put in the first three."""
    text = experiment.text("en")
    filled = {
        "learn": any(part in text for part in ("motivation", "model", "summary", "tour.1.text")),
        "theory": "theory" in text,
        "practice": bool(experiment.questions or experiment.problems)
        or any(key.startswith(("concepts.", "trials.")) or key == "try" for key in text.entries),
        "results": True,
    }
    return tuple(name for name, present in filled.items() if present)


def section_parameter(experiment: Experiment[Any, Any]) -> str:
    """An instructor's file may already have a control named `section`, which keeps that name."""
    return "lesson-section" if "section" in experiment.defaults.controls() else "section"


def anchors_of(experiment: Experiment[Any, Any]) -> dict[str, tuple[str, Choice]]:
    """The parameters that point into a section, each with that section and its values."""
    anchors = {
        "theorem": ("theory", Choice(theorems_of(experiment))),
        "claim": ("results", Choice(tuple(claim.key for claim in experiment.claims))),
    }
    return {name: anchor for name, anchor in anchors.items() if name not in experiment.defaults.controls()}


def read_lesson(lesson: Lesson[Any], link: Link) -> None:
    if not isinstance(lesson, Experiment):
        read_controls(lesson, link)
        return
    steps = tour_steps(lesson)
    if number := link.take("tour-step", Range(1, len(steps), whole=True), None):
        # A step's settings stand in for any that the link leaves out.
        link.given = steps[number - 1].changes | link.given
    read_controls(lesson, link)
    reps = link.take("reps", REPS, DEFAULT_REPS)
    link.take("seed", SEED, DEFAULT_SEED)
    link.state["draw"] = min(link.take("draw", replace(REPS, low=1), 1), reps)
    link.take("view", Choice(views_of(lesson)), next(iter(lesson.views)))
    link.take("pin", Pin(lesson, REPS, link.state), None)
    link.take("mode", Choice((PRESENT,)), None)
    link.take("failed-assumption", Words(80), None)
    if failure_on_show(lesson, link) is None:
        link.state["failed-assumption"] = None
    implied = [section for name, (section, values) in anchors_of(lesson).items() if link.take(name, values, None)]
    link.take(section_parameter(lesson), Choice(sections_of(lesson)), next(iter(implied), None))


def failure_on_show(experiment: Experiment[Any, Any], link: Link) -> Failure | None:
    """The failed assumption that the link names, for as long as the controls, apart from n, are those that show it."""
    for failure in failures_named(link.state["failed-assumption"] or ""):
        shown = failure.place.settings.values()
        if failure.place.lesson is experiment and all(link.state[name] == shown[name] for name in shown if name != "n"):
            return failure
    return None


def has_card(link: Link) -> bool:
    """Whether a tour's step or a failed assumption is explained above the charts."""
    return bool(link.state.get("tour-step") or link.state.get("failed-assumption")) and not link.presenting


def opening_address(lesson: Lesson[Any], language: str, given: Mapping[str, Any] | None = None) -> dict[str, str]:
    """A lesson's address in full. A page that had to complete its address would trap the Back button."""
    link = Link(dict(given or {}), language, {"experiment": lesson.id})
    read_lesson(lesson, link)
    return link.address


def resumed_address(chapter: Chapter, lesson: Lesson[Any] | None, language: str) -> dict[str, str]:
    """A lesson as this visitor left it. With no lesson, the one of the chapter that was open last."""
    visits = st.session_state.get("visits", {})
    if lesson is None:
        lesson = chapter.lessons[visits.get(chapter.page, {}).get("experiment", next(iter(chapter.lessons)))]
    return opening_address(lesson, language, visits.get((chapter.page, lesson.id)))


def link_to(
    chapter: Chapter,
    lesson: Lesson[Any],
    pages: Pages,
    language: str,
    address: Mapping[str, str] | None = None,
    **look: Any,
) -> None:
    """It opens in the same session, so nothing that the visitor has done is lost."""
    icon = ":material/science:" if isinstance(lesson, Experiment) else ":material/table:"
    look = {"label": lesson.title(language), "icon": icon} | look
    if chapter.page in pages:
        st.page_link(pages[chapter.page], query_params=dict(address or opening_address(lesson, language)), **look)


def link_to_next(lesson: Lesson[Any], pages: Pages, text: Text) -> None:
    if (following := next_lesson(lesson)) is None:
        st.caption(text("learn.end"))
        return
    label = text("learn.next", title=literal(following[1].title(text.language)))
    link_to(*following, pages, text.language, label=label, icon=":material/arrow_forward:")
