"""One experiment: its controls, the view on show, its results and its theory."""

from dataclasses import replace
from typing import Any

import streamlit as st

from estimators import KeiryoError
from lessons.charts.tables import claims_table, performance_tables, tests_table
from lessons.montecarlo import Experiment, Scene
from lessons.montecarlo.cache import SimulationCache
from lessons.montecarlo.controls import Choice, Range
from lessons.montecarlo.runner import DEFAULT_REPS, DEFAULT_SEED, SEED
from lessons.text import Text
from lessons.ui.controls import linked_settings, read_controls, show_control, show_controls, show_scenarios
from lessons.ui.elements import ProgressBar, explain, show_charts, show_table
from lessons.ui.lesson_layout import close_lesson, open_lesson
from lessons.ui.link import Link, bound, change

REPS = Range(100, 10_000, whole=True, stops=(100, 250, 500, 1000, 2000, 5000, 10_000))
SIMULATIONS = SimulationCache()


def read_experiment(experiment: Experiment[Any, Any], link: Link) -> None:
    read_controls(experiment, link)
    reps = link.take("reps", REPS, DEFAULT_REPS)
    link.take("seed", SEED, DEFAULT_SEED)
    link.state["draw"] = min(link.take("draw", replace(REPS, low=1), 1), reps)
    link.take("view", Choice(tuple(experiment.views)), next(iter(experiment.views)))


def experiment_page(experiment: Experiment[Any, Any], link: Link) -> None:
    text, state = experiment.text(link.language), link.state
    controls, stage = open_lesson(experiment, text)
    with controls:
        show_scenarios(experiment, experiment.scenarios, link, text)
        show_controls(experiment, link, text)
        _show_sampling(link, text)
    try:
        settings = linked_settings(experiment, link)
    except KeiryoError as error:
        stage.error(explain(error, link.language))
        return

    with stage, _open_view(experiment, link, text):
        with st.container(key="progress"):
            bar = ProgressBar(text("app.working"))
        scene = Scene(
            experiment,
            settings,
            link.language,
            state["reps"],
            state["seed"],
            state["draw"] - 1,
            SIMULATIONS,
            bar,
        )
        show_charts([panel(scene) for panel in experiment.views[state["view"]]])
    _show_results(scene)
    bar.clear()
    close_lesson(experiment, scene.text, text("app.theory"))


def _show_sampling(link: Link, text: Text) -> None:
    draw, reps = link.state["draw"], link.state["reps"]
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.button(text("app.draw_again"), type="primary", on_click=change, args=({"draw": draw % reps + 1},))
        with st.popover(text("controls.seed")):
            st.number_input(text("controls.seed"), int(SEED.low), int(SEED.high), **bound(link, "seed"))
            show_control("reps", REPS, link, text, "")
    st.caption(text("app.sample_number", draw=draw, reps=reps))


def _open_view(experiment: Experiment[Any, Any], link: Link, text: Text) -> Any:
    """Tabs, of which only the open one is filled."""
    views = {text(f"views.{view}"): view for view in experiment.views}
    position = list(experiment.views).index(link.state["view"])
    key = f"{experiment.id}:view:{link.language}"
    st.session_state[key] = list(views)[position]
    return st.tabs(list(views), key=key, on_change=lambda: change({"view": views[st.session_state[key]]}))[position]


def _show_results(scene: Scene[Any, Any]) -> None:
    text = scene.text
    st.header(text("app.results"), anchor=False)
    st.container(key="reading").markdown(text("reading"))
    leading, *others = performance_tables(scene)
    show_table(leading)
    for table in others:
        with st.expander(text("app.moments")):
            show_table(table)
    show_table(tests_table(scene))
    st.header(text("app.checks"), anchor=False)
    show_table(claims_table(scene))
