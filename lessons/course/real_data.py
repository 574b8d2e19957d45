"""The tables of a real-data example, in words that a student can read."""

import re
from dataclasses import replace
from typing import Any

from lessons.chapters.shared.worked_example import Findings
from lessons.charts.report_tables import diagnostic_rows, diagnostics_table, side_by_side
from lessons.charts.tables import Table
from lessons.course import with_course_words
from lessons.data import Report
from lessons.text import Text
from lessons.workbench import workbench_text
from lessons.workbench.readings import reading_of


def _labelled(findings: Findings[Any]) -> dict[str, Report]:
    return {findings.text.label(name): report for name, report in findings.reports.items()}


def variables(text: Text) -> list[str]:
    """As the data name them. A name may hold dots."""
    return [
        key[len("variables.") : -len(".name")]
        for key in text.entries
        if key.startswith("variables.") and key.endswith(".name")
    ]


def _readable_names(text: Text) -> dict[str, str]:
    return {name: text(f"variables.{name}.name") for name in variables(text)}


def key_table(findings: Findings[Any]) -> Table:
    text = with_course_words(findings.text)
    rows = [[text(f"variables.{name}.name"), name, text(f"variables.{name}.meaning")] for name in variables(text)]
    return Table([text(f"example.{column}") for column in ("variable", "in_data", "meaning")], rows)


def estimates_table(findings: Findings[Any]) -> Table:
    text = findings.text
    table = side_by_side(_labelled(findings), findings.example.terms, text)
    names = _readable_names(text)
    return replace(table, rows=[[names.get(term, term), *cells] for term, *cells in table.rows])


def _with_readable_names(label: str, text: Text) -> str:
    """A test's label may end in the variables that it concerns, as in `(inf → i3)`."""
    names = _readable_names(text)
    test, bracket, concerned = label.partition(" (")
    return test + bracket + re.sub(r"\w+", lambda word: names.get(word[0], word[0]), concerned)


def verdicts_table(findings: Findings[Any]) -> Table:
    """A row for each test. Fits that give the same result share one."""
    text = with_course_words(findings.text)
    readings = workbench_text(text.language)
    fits: dict[tuple[str, str, str], list[str]] = {}
    for fit, report in _labelled(findings).items():
        for name, label, value in diagnostic_rows(report, text):
            if name in report.tests:
                _, verdict, reading = reading_of(name, report, readings)
                words = text.sentences([text(f"example.verdicts.{verdict}"), reading])
                fits.setdefault((_with_readable_names(label, text), value, words), []).append(fit)
    rows = [[label, text.listed(names), value, words] for (label, value, words), names in fits.items()]
    return Table([text(f"example.{column}") for column in ("test", "fit", "result", "verdict")], rows)


def statistics_table(findings: Findings[Any]) -> Table:
    """The diagnostics that are not tests."""
    reports = {name: replace(report, tests={}) for name, report in _labelled(findings).items()}
    return diagnostics_table(reports, findings.text)
