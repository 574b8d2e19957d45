"""One worked example on real data."""

import itertools
from typing import Any

import streamlit as st

from lessons.chapters.shared.worked_example import Findings, WorkedExample
from lessons.course import real_data, with_course_words
from lessons.ui.addresses import link_to_next
from lessons.ui.controls import linked_settings, show_controls
from lessons.ui.elements import explain, show_table
from lessons.ui.lesson_layout import close_lesson, open_lesson, show_passage
from lessons.ui.link import Link, Pages
from lessons.ui.plots import show_charts


def example_page(example: WorkedExample[Any], link: Link, pages: Pages | None = None) -> None:
    findings = Findings(example, linked_settings(example, link), link.language)
    text = with_course_words(findings.text)
    controls, stage = open_lesson(example, text)
    with controls:
        show_controls(example, link, text)
        st.caption(text("source"))
    with stage:
        st.container(key="reading").info(text("headline"))
        show_charts([panel(findings) for panel in example.panels])

    with st.container(key="section-example"):
        show_passage("motivation", text)
        show_passage("prerequisites", text)
        if (key := real_data.key_table(findings)).rows:
            st.header(text("example.key"), anchor=False)
            show_table(key, "prose")
        _show_fits(findings)
        close_lesson(example, text, text("learn.discussion"))
        link_to_next(example, pages or {}, text)


def _show_fits(findings: Findings[Any]) -> None:
    text = with_course_words(findings.text)
    st.header(text("example.estimates"), anchor=False)
    show_table(real_data.estimates_table(findings))
    notes = {
        text.label(name): [explain(w, text.language) for w in report.warnings]
        for name, report in findings.reports.items()
    }
    for note in dict.fromkeys(itertools.chain(*notes.values())):
        fits = [name for name in notes if note in notes[name]]
        st.caption(note if len(fits) == len(notes) else f"[{text.listed(fits)}] {note}")
    if (statistics := real_data.statistics_table(findings)).rows:
        with st.expander(text("example.statistics")):
            show_table(statistics)
    if (verdicts := real_data.verdicts_table(findings)).rows:
        st.header(text("example.tests"), anchor=False)
        show_table(verdicts, "prose verdicts")
