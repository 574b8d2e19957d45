"""A job while it runs, and its results once it has."""

import io
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from estimators import KeiryoError
from lessons.charts.tables import shown
from lessons.studies import Study, exports, study_text
from lessons.studies.background import Job
from lessons.studies.charts import grid_charts
from lessons.studies.report import as_report
from lessons.studies.results import Results, results_of
from lessons.studies.tables import result_tables
from lessons.text import Text
from lessons.ui.elements import download, explain
from lessons.ui.plain import MOST_ROWS, show_plain_table
from lessons.ui.plots import show_charts
from lessons.ui.studio.desk import Desk

POLL_SECONDS = 0.5


def show_job(desk: Desk, planned: Study | None, language: str) -> None:
    if desk.job_problem:
        st.error(explain(desk.job_problem, language))
    if desk.job is None:
        return
    study = desk.job.store.study
    text = study_text(language, study.experiment)
    if desk.results is not None:
        st.header(text("study.report", title=text("title")), anchor=False)
        if planned != study:
            st.caption(text("studio.outdated"))
        _show_charts(desk, desk.results, text)
        _show_downloads(desk.job, desk.results, text)
        _show_tables(desk.results, text)
    elif desk.job.wanted:
        _follow(desk, desk.job, text)
    else:
        st.progress(desk.job.share_done, text("studio.cancelled", share=desk.job.share_done))
        st.button(text("studio.resume"), on_click=desk.resume)


@st.fragment(run_every=POLL_SECONDS)
def _follow(desk: Desk, job: Job, text: Text) -> None:
    try:
        job.advance()
        if job.share_done == 1:
            desk.results = results_of(job.store)
    except KeiryoError as problem:
        desk.job_problem = problem
        job.cancel()
    if desk.results is not None or not job.wanted:
        st.rerun()
    st.progress(job.share_done, text("studio.running", share=job.share_done) if job.running else text("studio.queued"))
    st.button(text("studio.cancel"), on_click=job.cancel)


def _show_charts(desk: Desk, results: Results, text: Text) -> None:
    grid = results.study.grid
    if not grid:
        return

    def choose(name: str, label: str, options: dict[Any, str]) -> Any:
        first = next(iter(options))
        if len(options) == 1:
            return first
        binding = desk.bound(f"shown:{name}", text, first, list(options))
        return st.selectbox(label, list(options), format_func=options.__getitem__, width=260, **binding)

    with st.container(horizontal=True):
        along = choose("along", text("studio.along"), {name: text(f"controls.{name}") for name in grid})
        held = {
            name: choose(f"at:{name}", text(f"controls.{name}"), {value: shown(name, value, text) for value in values})
            for name, values in grid.items()
            if name != along
        }
        parameters = {name: text.label(name) for name in results.parameters}
        showing = [choose("parameter", text("studio.showing"), parameters)] if parameters else []
    charts = [chart for parameter in (*showing, "") for chart in grid_charts(results, along, held, parameter, text)]
    per_row = 3 if len(charts) == 3 else 2
    for start in range(0, len(charts), per_row):
        show_charts(charts[start : start + per_row], f"study{start}-")


def _show_downloads(job: Job, results: Results, text: Text) -> None:
    def draws(of_tests: bool) -> bytes:
        file = io.BytesIO()
        exports.write_draws(job.store, file, of_tests=of_tests)
        return file.getvalue()

    files: dict[str, tuple[str, Callable[[], str | bytes]]] = {
        "results": ("results.csv", partial(exports.as_csv, results))
    }
    for name, of_tests in exports.draw_files(results.study).items():
        files["test_draws" if of_tests else "draws"] = name, partial(draws, of_tests)
    files["latex"] = "table.tex", partial(exports.as_latex, results, text)
    files["report"] = "report.html", partial(as_report, results, text)
    with st.container(horizontal=True):
        for word, (name, make) in files.items():
            download(text(f"studio.{word}_file"), name, make)


def _show_tables(results: Results, text: Text) -> None:
    with st.container(key="figures"):
        for table in result_tables(results, text):
            cut = [text("studio.first_rows", shown=MOST_ROWS, total=len(table.rows))] * (len(table.rows) > MOST_ROWS)
            show_plain_table(replace(table, note=text.sentences([table.note, *cut])), "figures tall")
