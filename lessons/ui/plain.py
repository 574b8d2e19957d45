"""Tables and lines that hold a visitor's words. They go out as escaped HTML, where no Markdown rule can touch them."""

from collections.abc import Sequence
from html import escape

import streamlit as st

from lessons.charts.tables import Table

LONGEST_CELL, MOST_ROWS = 200, 1200


def show_plain_table(table: Table, style: str = "") -> None:
    def line(cells: Sequence[str], tag: str) -> str:
        shortened = (cell if len(cell) <= LONGEST_CELL else cell[:LONGEST_CELL] + "…" for cell in cells)
        return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in shortened) + "</tr>"

    if table.rows:
        body = "".join(line(row, "td") for row in table.rows[:MOST_ROWS])
        st.html(f'<div class="plain {style}" tabindex="0"><table>{line(table.header, "th")}{body}</table></div>')
        if table.note:
            show_plain_line(table.note, "note")


def show_plain_line(words: str, style: str = "") -> None:
    st.html(f'<p class="plain {style}">{escape(words)}</p>')
