"""Small pieces that every page uses."""

import time
from collections.abc import Callable
from html import escape

import streamlit as st

from estimators import KeiryoError
from lessons.charts.tables import Table, as_html
from lessons.course.links import with_addresses
from lessons.text import LANGUAGES, Text, describe
from lessons.ui.line_breaks import with_breaks
from lessons.ui.link import Link, bound
from lessons.ui.plots import show_charts as show_charts
from lessons.ui.turns import give_way

PATIENCE_SECONDS = 0.35
UPDATE_SECONDS = 0.15


def heading(title: str, opening: str, link: Link, text: Text) -> None:
    with st.container(horizontal=True, vertical_alignment="center", key="heading"):
        st.title(title, anchor=False, width="content")
        st.container(key="opening").markdown(opening)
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


def show_prose(markdown: str, text: Text) -> None:
    """A lesson's Markdown. Its links are relative, so that they also work behind a proxy's path."""
    st.markdown(with_addresses(with_breaks(markdown), text.language, root=""), anchors=False)


def show_table(table: Table, style: str = "", marked_row: int | None = None) -> None:
    """As HTML, which a browser redraws several times as fast as Markdown."""
    if table.rows:
        note = f'<p class="plain note">{escape(table.note)}</p>' if table.note else ""
        st.html(f'<div class="plain results {style}" tabindex="0">{as_html(table, marked_row)}</div>{note}')


def download(label: str, name: str, content: bytes | Callable[[], str | bytes]) -> None:
    """A function is called only when the button is pressed."""
    st.download_button(label, content, name, "application/octet-stream", on_click="ignore", icon=":material/download:")


class ProgressBar:
    """Appears only when the work proves slow. Each update also lets Streamlit abandon a stale run."""

    def __init__(self, label: str) -> None:
        self._label = label
        self._slot = st.empty()
        self._due = time.monotonic() + PATIENCE_SECONDS

    def __call__(self, done: float) -> None:
        if time.monotonic() >= self._due:
            self.show(done)
        give_way()

    def show(self, done: float) -> None:
        self._slot.progress(done, self._label)
        self._due = time.monotonic() + UPDATE_SECONDS

    def clear(self) -> None:
        self._slot.empty()
