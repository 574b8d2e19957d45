"""One experiment: its controls, the view on show, and the sections of its lesson."""

import time
from dataclasses import replace
from typing import Any

import streamlit as st

from estimators import KeiryoError
from lessons.course import with_course_words
from lessons.course.tour import tour_steps
from lessons.montecarlo import Experiment, Scene
from lessons.montecarlo.cache import SimulationCache
from lessons.montecarlo.runner import SEED
from lessons.montecarlo.streams import BLOCK
from lessons.text import Text
from lessons.ui import build, pinning, sections
from lessons.ui.addresses import REPS, failure_on_show, has_card, read_lesson, views_of
from lessons.ui.controls import linked_settings, show_control, show_controls, show_scenarios
from lessons.ui.elements import ProgressBar, explain
from lessons.ui.failure import show_failure_card
from lessons.ui.lesson_layout import open_lesson
from lessons.ui.link import PRESENT, Link, Pages, bound, change
from lessons.ui.plots import ChartRow
from lessons.ui.scrolling import scroll_to
from lessons.ui.sharing import show_share_button
from lessons.ui.tour import go_to_step, show_tour_card
from lessons.ui.turns import give_way

SIMULATIONS = SimulationCache()
PREVIEW_SECONDS = 0.12
read_experiment = read_lesson


def experiment_page(experiment: Experiment[Any, Any], link: Link, pages: Pages | None = None) -> None:
    text, state = with_course_words(experiment.text(link.language)), link.state
    controls, stage = open_lesson(experiment, text, with_question=not has_card(link))
    with controls:
        show_scenarios(experiment, experiment.scenarios, link, text)
        show_controls(experiment, link, text)
        _show_sampling(link, text)
    try:
        settings = linked_settings(experiment, link)
        sampling = state["reps"], state["seed"], state["draw"] - 1
        with stage:
            if has_card(link):
                explained = Scene(experiment, settings, link.language, *sampling, SIMULATIONS, lambda _: give_way())
                _show_card(explained, link, pages or {})
            _show_tools(experiment, link, text)
            with _open_view(experiment, link, text):
                with st.container(key="progress"):
                    bar = ProgressBar(text("app.working"))
                scene = Scene(experiment, settings, link.language, *sampling, SIMULATIONS, bar)
                _show_view(scene, link, bar)
        if not link.presenting:
            sections.show_sections(scene, link, pages or {})
        bar.clear()
    except KeiryoError as error:
        stage.error(explain(error, link.language))


def _show_card(scene: Scene[Any, Any], link: Link, pages: Pages) -> None:
    if failure := failure_on_show(scene.experiment, link):
        show_failure_card(failure, scene, pages)
    else:
        show_tour_card(scene, link)


def _show_sampling(link: Link, text: Text) -> None:
    draw, reps = link.state["draw"], link.state["reps"]
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.button(text("app.draw_again"), type="primary", on_click=change, args=({"draw": draw % reps + 1},))
        with st.popover(text("controls.seed")):
            st.number_input(text("controls.seed"), int(SEED.low), int(SEED.high), **bound(link, "seed"))
            show_control("reps", REPS, link, text, "")
    if not link.presenting:
        st.caption(text("app.sample_number", draw=draw, reps=reps))


def _show_tools(experiment: Experiment[Any, Any], link: Link, text: Text) -> None:
    def tool(word: str, icon: str, changes: dict[str, Any]) -> None:
        st.button(text(word), icon=f":material/{icon}:", type="tertiary", on_click=change, args=(changes,))

    with st.container(horizontal=True, key="tools", width="content", wrap=False):
        if not link.presenting:
            look: dict[str, Any] = {"type": "tertiary"}
            st.button(text("sections.read"), icon=":material/south:", on_click=scroll_to, args=(sections.KEY,), **look)
            if steps := tour_steps(experiment):
                st.button(
                    text("tour_words.button"), icon=":material/tour:", on_click=go_to_step, args=(steps, 1), **look
                )
        if link.state["pin"] is None:
            tool("pin.button", "keep", {"pin": pinning.spelled(pinning.Pin(experiment, REPS, link.state).current())})
        else:
            tool("pin.release", "keep_off", {"pin": None})
        show_share_button(link, text)
        if not link.presenting:
            tool("present.button", "co_present", {"mode": PRESENT})


def _open_view(experiment: Experiment[Any, Any], link: Link, text: Text) -> Any:
    """Tabs, of which only the open one is filled."""
    views = {text(f"views.{view}"): view for view in views_of(experiment)}
    position = views_of(experiment).index(link.state["view"])
    key = f"{experiment.id}:view:{link.language}"
    st.session_state[key] = list(views)[position]
    return st.tabs(list(views), key=key, on_change=lambda: change({"view": views[st.session_state[key]]}))[position]


def _show_view(scene: Scene[Any, Any], link: Link, bar: ProgressBar) -> None:
    view, pin = link.state["view"], link.state["pin"]
    if view == build.VIEW:
        build.show_build(scene, link.presenting)
    elif pin is not None:
        pinning.show_comparison(pinning.pinned_scene(scene, pin), scene, scene.experiment.views[view], link.presenting)
    else:
        row, panels = ChartRow(large=link.presenting), scene.experiment.views[view]
        if preview := _preview(scene):
            charts = [panel(preview) for panel in panels]
            bar.show(preview.reps / scene.reps)
            row.show(charts)
        row.show([panel(scene) for panel in panels])


def _preview(scene: Scene[Any, Any]) -> Scene[Any, Any] | None:
    """The first block of replications, if the rest would keep the visitor waiting. It is not computed twice."""
    if (
        scene.reps <= BLOCK
        or scene.draw >= BLOCK
        or SIMULATIONS.holds(scene.experiment, scene.settings, scene.reps, scene.seed)
    ):
        return None
    # This thread's own time, since on a busy server a preview would only add to the work.
    started = time.thread_time()
    SIMULATIONS.simulate(scene.experiment, scene.settings, BLOCK, scene.seed)
    remaining = (time.thread_time() - started) * (scene.reps / BLOCK - 1)
    return replace(scene, reps=BLOCK) if remaining > PREVIEW_SECONDS else None
