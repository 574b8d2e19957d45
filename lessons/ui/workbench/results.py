"""Step 3: the latest fit, with its warnings, diagnostics, plots and bootstrap."""

import streamlit as st

from estimators import KeiryoError
from lessons.charts import report_tables
from lessons.charts.tables import Table
from lessons.data.resampling import relies_on_order, resample_fit
from lessons.text import InputError, Text, describe
from lessons.ui.elements import ProgressBar, explain
from lessons.ui.link import Pages
from lessons.ui.plain import show_plain_line, show_plain_table
from lessons.ui.plots import show_charts
from lessons.ui.workbench.bench import Bench, Latest, link_to_lesson
from lessons.workbench.comparison import Recipe
from lessons.workbench.pictures import bootstrap_picture, pictures
from lessons.workbench.readings import findings, lesson_behind

RESAMPLES = (100, 200, 500, 1000, 2000)


def show_results(bench: Bench, latest: Latest, described: Recipe | None, pages: Pages, text: Text) -> None:
    recipe, report, fit = latest.recipe, latest.report, latest.report.fit
    st.header(text("bench.results"), anchor=False)
    show_plain_line(text("bench.summary", model=text(f"models.{recipe.model}"), formula=recipe.formula), "lead")
    stale = [text("bench.stale")] * (described != recipe or latest.table is not bench.table)
    show_plain_line(
        " · ".join([text("bench.sample", n=fit.nobs, errors=text(f"covariances.{fit.cov_type}")), *stale]), "note"
    )
    with st.container(key="estimates"):
        for table in report_tables.estimate_tables(report, text):
            show_plain_table(table, "tall figures")
    with st.container(key="warnings", gap="xsmall"):
        for warning in report.warnings:
            with st.container(horizontal=True, vertical_alignment="center"):
                st.warning(explain(warning, text.language), width="stretch")
                with st.container(width=300):
                    link_to_lesson(lesson_behind(warning, recipe.model), pages, text)
    if text.language not in latest.charts:
        latest.charts[text.language] = pictures(report, text)
    show_charts(latest.charts[text.language])
    with st.container():
        _show_diagnostics(latest, pages, text)
    _show_bootstrap(bench, latest, text)


def _show_diagnostics(latest: Latest, pages: Pages, text: Text) -> None:
    found = findings(latest.report, latest.recipe.model, text)
    if found:
        st.subheader(text("bench.diagnostics"), anchor=False)
        header = [text("bench.diagnostic"), text("table.value"), text("bench.meaning")]
        rows = [["⚠ " * bool(finding.lesson) + finding.label, finding.value, finding.reading] for finding in found]
        show_plain_table(Table(header, rows, text("bench.level") * bool(latest.report.tests)), "prose")
        with st.container(horizontal=True):
            for lesson in dict.fromkeys(finding.lesson for finding in found if finding.lesson):
                link_to_lesson(lesson, pages, text)


def _show_bootstrap(bench: Bench, latest: Latest, text: Text) -> None:
    st.subheader(text("bootstrap.title"), anchor=False)
    _, _, model, formula, options = latest.recipe
    if relies_on_order(model, options):
        show_plain_line(describe(InputError("bootstrap_in_time"), text.language), "note")
        return
    st.caption(text("bootstrap.introduction"))
    columns = list(latest.table.columns)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        binding = bench.bound("resampled", text, among=columns)
        cluster = st.selectbox(
            text("bootstrap.unit"), columns, None, placeholder=text("bootstrap.own"), width=320, **binding
        )
        reps = st.selectbox(text("bootstrap.reps"), RESAMPLES, width=140, **bench.bound("resamples", text, 200))
        seed = st.number_input(text("controls.seed"), 0, 2**32 - 1, width=160, **bench.bound("seed", text, 1))
        pressed = st.button(text("bootstrap.run"))
    with st.container():
        if pressed:
            bar = ProgressBar(text("bootstrap.working"))
            try:
                latest.resampled = resample_fit(
                    latest.table, model, formula, options, reps=reps, seed=seed, cluster=cluster, progress=bar
                )
            except KeiryoError as problem:
                st.error(explain(problem, text.language))
            bar.clear()
    if latest.resampled is not None:
        fit, names = latest.report.fit, latest.resampled.names
        left, right = st.columns(2, gap="medium")
        with left, st.container(key="bootstrap"):
            first = next((name for name in names if name != "Intercept"), names[0])
            name = st.selectbox(text("bootstrap.coefficient"), names, **bench.bound("coefficient", text, first, names))
            show_plain_table(report_tables.bootstrap_table(latest.resampled, fit, text), "tall figures")
        with right:
            show_charts([bootstrap_picture(latest.resampled, fit, names.index(name), text)], "resamples")
