"""Results: the figures at the current settings, theory against simulation, the code and the notebook."""

from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from lessons.charts.tables import claims_table, leading_table, performance_tables, tests_table
from lessons.course import with_course_words
from lessons.montecarlo import Scene
from lessons.selfstudy.notebook import as_notebook
from lessons.ui.elements import download, show_table
from lessons.ui.lesson_layout import show_code
from lessons.ui.link import Pages


def show_results(scene: Scene[Any, Any], _pages: Pages) -> None:
    text = with_course_words(scene.text)
    st.container(key="reading").markdown(text("reading"))
    show_table(leading_table(scene))
    with st.expander(text("results.all_figures")):
        for table in performance_tables(scene):
            show_table(table)
        st.caption(text("table.note_failed_samples"))
    show_table(tests_table(scene))
    if scene.experiment.claims:
        with st.container(key="claims"):
            st.header(text("app.checks"), anchor=False)
            table, asked = claims_table(scene), st.session_state["state"].get("claim")
            marked = text(f"claims.{asked}") if f"claims.{asked}" in text else None
            show_table(table, marked_row=next((i for i, row in enumerate(table.rows) if row[0] == marked), None))
    show_code(scene.experiment, text)
    download(text("app.notebook"), f"{scene.experiment.id}.ipynb", partial(as_notebook, replace(scene, progress=None)))
