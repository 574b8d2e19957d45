"""Step 4: the fits so far, side by side, and as files."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from lessons.text import Text
from lessons.ui.elements import download
from lessons.ui.plain import show_plain_table
from lessons.ui.workbench.bench import Bench
from lessons.ui.workbench.source import PASTED
from lessons.workbench import exports
from lessons.workbench.comparison import KeptFit, regression_table


def show_comparison(bench: Bench, text: Text) -> None:
    fits = list(bench.kept)
    st.header(text("bench.table"), anchor=False)
    with st.container(key="comparison"):
        show_plain_table(regression_table(fits, text), "journal figures")
    files: dict[str, tuple[str, Callable[[], str | bytes]]] = {
        "CSV": ("table.csv", partial(exports.as_csv, fits, text)),
        "LaTeX": ("table.tex", partial(exports.as_latex, fits, text)),
        "Markdown": ("table.md", partial(exports.as_markdown, fits, text)),
        "Python": ("fits.py", partial(exports.as_python, fits)),
    }
    if bench.source == PASTED:
        files[PASTED] = (PASTED, partial(bytes, bench.content or b""))
    with st.container(horizontal=True):
        for label, (name, make) in files.items():
            download(label, name, make)
        for number, fit in enumerate(fits, start=1):
            st.button(text("comparison.remove", number=number), on_click=_remove, args=(bench, fit), type="tertiary")
    st.subheader(text("comparison.code"), anchor=False)
    st.code(exports.as_python(fits), wrap_lines=True)
    st.caption(text("comparison.code_note"))


def _remove(bench: Bench, fit: KeptFit) -> None:
    bench.kept = [other for other in bench.kept if other is not fit]
