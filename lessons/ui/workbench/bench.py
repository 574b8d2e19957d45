"""One visitor's data, choices and fits. They live in the session, which outlasts any page and any widget."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Self

import pandas as pd
import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

from estimators import KeiryoError
from lessons.chapters import chapters
from lessons.charts import Chart
from lessons.data import ReadOptions, Report
from lessons.data.reading import Decisions
from lessons.data.resampling import Resampled
from lessons.text import Text
from lessons.ui.chapter_page import opening_address
from lessons.workbench.comparison import KeptFit, Recipe

Pages = Mapping[str, Any]


@dataclass(eq=False)
class Latest:
    """The fit on show, with the table that it was made from."""

    recipe: Recipe
    table: pd.DataFrame
    report: Report
    resampled: Resampled | None = None
    charts: dict[str, list[Chart]] = field(default_factory=dict)


@dataclass(eq=False)
class Bench:
    """`content` is None for an example. `read_as` is the options that `table`, or `problem`, came from."""

    source: str | None = None
    content: bytes | None = None
    read_as: ReadOptions | None = None
    table: pd.DataFrame | None = None
    decisions: Decisions = field(default_factory=Decisions)
    problem: KeiryoError | None = None
    choices: dict[str, Any] = field(default_factory=dict)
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

    def bound(
        self,
        name: str,
        text: Text,
        default: Any = None,
        among: Sequence[Any] | None = None,
        then: Callable[[], object] = lambda: None,
    ) -> dict[str, Any]:
        """The arguments that tie a widget to a choice. A choice that is no longer `among` its values is dropped."""
        value = self.choices.get(name, default)
        if among is not None:
            value = (
                [item for item in value if item in among]
                if isinstance(value, list)
                else value
                if value in among
                else default
            )
        key = f"bench:{name}:{text.language}"
        self.choices[name] = st.session_state[key] = value

        def remember() -> None:
            self.choices[name] = st.session_state[key]
            then()

        return {"key": key, "on_change": remember}


def link_to_lesson(lesson_id: str, pages: Pages, text: Text) -> None:
    """It opens in the same session, so the data are still here on the way back."""
    chapter, lesson = next((c, e) for c in chapters() for e in c.experiments if e.id == lesson_id)
    label = text("bench.lesson", title=lesson.title(text.language))
    st.page_link(
        pages[chapter.page], label=label, icon=":material/science:", query_params=opening_address(lesson, text.language)
    )
