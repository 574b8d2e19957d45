"""One worked example on real data."""

import itertools
from typing import Any

import streamlit as st

from lessons.chapters.shared.worked_example import Findings, WorkedExample
from lessons.charts.report_tables import diagnostics_table, side_by_side
from lessons.ui.controls import linked_settings, show_controls
from lessons.ui.elements import explain, show_table
from lessons.ui.lesson_layout import close_lesson, open_lesson
from lessons.ui.link import Link
from lessons.ui.plots import show_charts


def example_page(example: WorkedExample[Any], link: Link) -> None:
    findings = Findings(example, linked_settings(example, link), link.language)
    text = findings.text
    controls, stage = open_lesson(example, text)
    with controls:
        show_controls(example, link, text)
        st.caption(text("source"))
    with stage:
        st.container(key="reading").info(text("headline"))
        show_charts([panel(findings) for panel in example.panels])

    st.header(text("app.estimates"), anchor=False)
    reports = {text.label(name): report for name, report in findings.reports.items()}
    show_table(side_by_side(reports, example.terms, text))
    show_table(diagnostics_table(reports, text))
    notes = {name: [explain(w, link.language) for w in report.warnings] for name, report in reports.items()}
    for note in dict.fromkeys(itertools.chain(*notes.values())):
        fits = [name for name in notes if note in notes[name]]
        st.caption(note if len(fits) == len(notes) else f"[{text.listed(fits)}] {note}")
    close_lesson(example, text, text("app.discussion"))
