"""Small pieces that every page uses."""

import time
from collections.abc import Callable, Sequence

import streamlit as st

from estimators import KeiryoError
from lessons.charts import Chart
from lessons.charts.tables import Table, as_markdown, literal
from lessons.text import LANGUAGES, Text, describe
from lessons.ui.link import Link, bound

PATIENCE_SECONDS = 0.35
LARGE_TYPE = 1.3


def heading(title: str, opening: str, link: Link, text: Text) -> None:
    with st.container(horizontal=True, vertical_alignment="center", key="heading"):
        st.title(title, anchor=False, width="content")
        st.markdown(opening, width="stretch")
        choose_language(link, text)


def choose_language(link: Link, text: Text) -> None:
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


def show_charts(
    charts: Sequence[Chart], key: str = "chart", large: bool = False, titles: Sequence[str] | None = None
) -> None:
    """`large` is for a lecture hall, where a caption keeps only its counts. Under `titles`, a chart's own leads it."""
    for position, (column, chart) in enumerate(zip(st.columns(len(charts), gap="medium"), charts, strict=True)):
        with column.container(gap="xxsmall"):
            st.markdown(f"##### {literal(titles[position] if titles else chart.title)}", anchors=False)
            plot(chart, f"{key}{position}", large)
            caption = chart.text.sentences(chart.remarks) if large else chart.caption
            st.caption(literal(" · ".join(filter(None, [chart.title if titles else "", caption]))))


def plot(chart: Chart, key: str, large: bool = False) -> None:
    figure, config = chart.figure(LARGE_TYPE if large else 1), {"displayModeBar": False}
    st.plotly_chart(figure, key=key, config=config, alt=chart.title, height="stretch" if large else "content")


def show_table(table: Table) -> None:
    if table.rows:
        st.markdown(as_markdown(table))
        if table.note:
            st.caption(literal(table.note))


def download(label: str, name: str, content: bytes | Callable[[], str | bytes]) -> None:
    """A function is called only when the button is pressed."""
    st.download_button(label, content, name, "application/octet-stream", on_click="ignore", icon=":material/download:")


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
