"""Small pieces that every page uses."""

import re
import time
from collections.abc import Sequence

import streamlit as st

from estimators import KeiryoError
from lessons.charts import Chart
from lessons.charts.tables import Table
from lessons.text import LANGUAGES, Text, describe
from lessons.ui.link import Link, bound

PATIENCE_SECONDS = 0.35


def heading(title: str, opening: str, link: Link, text: Text) -> None:
    with st.container(horizontal=True, vertical_alignment="center", key="heading"):
        st.title(title, anchor=False, width="content")
        st.markdown(opening, width="stretch")
        st.segmented_control(
            text("app.language"),
            list(LANGUAGES),
            format_func=LANGUAGES.__getitem__,
            required=True,
            label_visibility="collapsed",
            **bound(link, "lang"),
        )


def explain(error: KeiryoError, language: str) -> str:
    """An error as Markdown. Its details may come from a link, so they are set as code, where they stay text."""
    return describe(error, language, quote=lambda words: "`" + (words.replace("`", "'") or " ") + "`")


def show_link_problems(link: Link, text: Text) -> None:
    if link.problems:
        causes = "".join(f"\n- {explain(problem, link.language)}" for problem in link.problems[:8])
        st.warning(text("app.link_ignored") + "\n" + causes)


def show_charts(charts: Sequence[Chart], key: str = "chart") -> None:
    for position, (column, chart) in enumerate(zip(st.columns(len(charts), gap="medium"), charts, strict=True)):
        with column.container(gap="xxsmall"):
            st.markdown(f"##### {_literal(chart.title)}", anchors=False)
            config = {"displayModeBar": False}
            st.plotly_chart(chart.figure(), key=f"{key}{position}", config=config, alt=chart.title)
            st.caption(_literal(chart.caption))


def show_table(table: Table) -> None:
    if not table.rows:
        return
    lines = [table.header, None, *table.rows]
    rule = ["---"] * len(table.header)
    st.markdown("\n".join(f"| {' | '.join(map(_literal, row) if row else rule)} |" for row in lines))
    if table.note:
        st.caption(_literal(table.note))


def _literal(words: str) -> str:
    return re.sub(r"([\\`*_|$~\[\]<>])", r"\\\1", words)


class ProgressBar:
    """Appears only when the work proves slow. Each update also lets Streamlit abandon a stale run."""

    def __init__(self, label: str) -> None:
        self._label = label
        self._slot = st.empty()
        self._started = time.monotonic()

    def __call__(self, done: float) -> None:
        if time.monotonic() - self._started > PATIENCE_SECONDS:
            self._slot.progress(done, self._label)

    def clear(self) -> None:
        self._slot.empty()
