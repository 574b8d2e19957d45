"""One visitor's data, choices and fits. They live in the session, which outlasts any page and any widget."""

from dataclasses import dataclass, field
from typing import Self

import pandas as pd
import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from estimators import KeiryoError
from lessons.chapters import chapter_of, find_experiment
from lessons.charts import Chart
from lessons.data import ReadOptions, Report
from lessons.data.reading import Decisions
from lessons.data.resampling import Resampled
from lessons.text import Text
from lessons.ui.addresses import link_to
from lessons.ui.choices import Remembering
from lessons.ui.link import Pages
from lessons.workbench.comparison import KeptFit, Recipe


@dataclass(eq=False)
class Latest:
    """The fit on show, with the table that it was made from."""

    recipe: Recipe
    table: pd.DataFrame
    report: Report
    resampled: Resampled | None = None
    charts: dict[str, list[Chart]] = field(default_factory=dict)


@dataclass(eq=False)
class Bench(Remembering):
    """`content` is None for an example. `read_as` is the options that `table`, or `problem`, came from."""

    source: str | None = None
    content: bytes | None = None
    read_as: ReadOptions | None = None
    table: pd.DataFrame | None = None
    decisions: Decisions = field(default_factory=Decisions)
    problem: KeiryoError | None = None
    latest: Latest | None = None
    kept: list[KeptFit] = field(default_factory=list)
    # An upload widget can be emptied only by replacing it.
    generation: int = 0

    @classmethod
    def of_visitor(cls) -> Self:
        return st.session_state.setdefault("bench", cls())

    def take(self, source: str, content: bytes | None) -> None:
        self.source, self.content, self.read_as = source, content, None
        self.choices = {name: value for name, value in self.choices.items() if not name.startswith("read:")}

    def forget(self) -> None:
        st.session_state["bench"] = type(self)(generation=self.generation + 1)
        # Streamlit would keep its own copy of each upload until the session ends.
        if context := get_script_run_ctx():
            context.uploaded_file_mgr.remove_session_files(context.session_id)


def link_to_lesson(lesson_id: str, pages: Pages, text: Text) -> None:
    lesson = find_experiment(lesson_id)
    label = text("bench.lesson", title=lesson.title(text.language))
    link_to(chapter_of(lesson), lesson, pages, text.language, label=label)
