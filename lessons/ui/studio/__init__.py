"""The page on which an instructor runs studies and makes exercise data."""

import streamlit as st

from lessons.chapters import chapters, experiments
from lessons.montecarlo.controls import Choice
from lessons.studies import study_text
from lessons.text import Text
from lessons.ui.elements import explain, heading, show_link_problems
from lessons.ui.link import Link, Pages
from lessons.ui.studio.desk import Desk
from lessons.ui.studio.exercises import show_exercises
from lessons.ui.studio.planning import plan_study
from lessons.ui.studio.results import show_job

TASKS = ("study", "exercises")


def studio_page(link: Link, _pages: Pages) -> None:
    """A link may name the experiment to start from. The rest of a study is shared as its file."""
    desk = Desk.of_visitor()
    if asked := link.take("experiment", Choice(tuple(experiments())), None):
        desk.choices["experiment"] = asked
    del link.state["experiment"]
    link.publish()
    text = study_text(link.language)
    heading(text("studio.title"), text("studio.opening"), link, text)
    with st.container():
        show_link_problems(link, text)
    task = _show_choosers(desk, text)
    with st.container():
        if desk.file_problem:
            st.error(explain(desk.file_problem, link.language))
    text = study_text(link.language, desk.experiment)
    if task == "exercises":
        show_exercises(desk, text)
        return
    with st.container():
        planned = plan_study(desk, text)
    show_job(desk, planned, link.language)


def _show_choosers(desk: Desk, text: Text) -> str:
    titles = {e.id: f"{c.number} · {e.title(text.language)}" for c in chapters() for e in c.experiments}
    tasks = {task: text(f"studio.{task}") for task in TASKS}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        binding = desk.bound("experiment", text, "weak-instruments")
        st.selectbox(text("app.lesson"), list(titles), format_func=titles.__getitem__, width=420, **binding)
        binding = desk.bound("task", text, TASKS[0]) | {"label_visibility": "collapsed"}
        task = st.segmented_control(
            text("studio.title"), TASKS, format_func=tasks.__getitem__, required=True, **binding
        )
        with st.popover(text("studio.open"), icon=":material/upload_file:"):
            key = f"study-file:{desk.uploads}"
            st.file_uploader(
                text("studio.study_file"),
                "toml",
                key=key,
                max_upload_size=1,
                on_change=lambda: desk.open(st.session_state[key]),
            )
    return str(task)
