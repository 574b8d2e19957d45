"""Step 1: the data, what was decided in reading them, and the means to decide otherwise."""

from collections.abc import Sequence
from dataclasses import fields

import streamlit as st
from starlette.formparsers import MultiPartParser

from estimators import KeiryoError
from lessons.charts.tables import Table
from lessons.data import ReadOptions, read_content, read_source
from lessons.data.reading import OPTIONS, Decisions, limits
from lessons.data.reading.result import DECIMALS, ENCODINGS, PERCENTS, SEPARATORS
from lessons.data.tables import EXAMPLE_PREFIX, example_names
from lessons.text import Text, describe
from lessons.ui.elements import explain
from lessons.ui.plain import show_plain_line, show_plain_table
from lessons.ui.workbench.bench import Bench
from lessons.workbench.previews import column_summary, first_rows

PASTED = "pasted.txt"
WAYS = ("upload", "paste", "example")
MOST_MESSAGES = 8
LISTS: dict[str, Sequence[str]] = {
    "encoding": ENCODINGS,
    "separator": tuple(SEPARATORS),
    "decimal": DECIMALS,
    "percent": PERCENTS,
}

# The server would otherwise pass any upload above 1 MB through a temporary file. Streamlit bounds the size itself.
MultiPartParser.spool_max_size = 2**40


def choose_data(bench: Bench, text: Text) -> None:
    st.header(text("bench.data"), anchor=False)
    left, right = st.columns([1, 2.2], gap="large")
    with left:
        _show_inputs(bench, text)
    with right, st.container(key="read", gap="xsmall"):
        if bench.source is None:
            st.info(text("bench.empty"))
            return
        with st.container(), st.spinner(text("bench.reading")):
            _read(bench, bench.source)
        with st.container(gap="xsmall"):
            _show_reading(bench, text)
        _show_overrides(bench, text)


def _show_inputs(bench: Bench, text: Text) -> None:
    names = {way: text(f"bench.{way}") for way in WAYS}
    way = st.segmented_control(
        text("bench.source"),
        WAYS,
        format_func=names.__getitem__,
        required=True,
        label_visibility="collapsed",
        **bench.bound("way", text, "upload"),
    )
    if way == "upload":
        key = f"bench:file:{bench.generation}"

        def take_file() -> None:
            if (file := st.session_state[key]) is not None:
                # A file may not pass for an example by its name.
                bench.take(file.name.replace(":", "_"), file.getvalue())

        st.file_uploader(
            text("bench.file"), key=key, on_change=take_file, max_upload_size=limits.MOST_BYTES // 1_000_000
        )
    elif way == "paste":
        pasted = st.text_area(text("bench.pasted"), height=160, **bench.bound("pasted", text, ""))
        if st.button(text("bench.use_pasted"), type="primary"):
            bench.take(PASTED, pasted.encode(errors="replace"))
    else:
        binding = bench.bound("example", text, then=lambda: _take_example(bench))
        st.selectbox(text("bench.dataset"), example_names(), index=None, placeholder=text("bench.choose"), **binding)
    if bench.source != f"{EXAMPLE_PREFIX}{bench.choices.get('example')}":
        bench.choices["example"] = None
    st.caption(
        text("bench.privacy", megabytes=limits.MOST_BYTES // 1_000_000, rows=limits.MOST_ROWS, cells=limits.MOST_CELLS)
    )
    if bench.source is not None:
        st.button(text("bench.forget"), on_click=bench.forget, icon=":material/delete:")


def _take_example(bench: Bench) -> None:
    if bench.choices["example"]:
        bench.take(EXAMPLE_PREFIX + bench.choices["example"], None)


def _read(bench: Bench, source: str) -> None:
    given = {entry.name: bench.choices.get(f"read:{entry.name}") for entry in fields(ReadOptions)}
    options = ReadOptions(**{name: value for name, value in given.items() if value != ""})
    if options == bench.read_as:
        return
    bench.table, bench.problem, bench.decisions = None, None, Decisions()
    try:
        if bench.content is None:
            reading = read_source(source, options)
        else:
            reading = read_content(bench.content, source, options, bench.decisions)
        bench.table, bench.decisions = reading.table, reading.decisions
    except KeiryoError as problem:
        bench.problem = problem.with_traceback(None)
    bench.read_as = options


def _spelled(name: str, value: object, text: Text) -> str:
    return text(f"spellings.{value}") if name != "sheet" and f"spellings.{value}" in text else str(value)


def _show_reading(bench: Bench, text: Text) -> None:
    decisions, table = bench.decisions, bench.table
    if table is not None:
        show_plain_line(text("bench.shape", name=str(bench.source), rows=len(table), columns=table.shape[1]), "lead")
    decided = (
        f"{text(f'decisions.{name}')}: {_spelled(name, value, text)}" for name, value in decisions.choices.items()
    )
    show_plain_line(" · ".join(decided))
    if bench.problem is not None:
        st.error(explain(bench.problem, text.language))
    for messages in (decisions.cautions[:MOST_MESSAGES], decisions.cautions[MOST_MESSAGES:]):
        if messages:
            st.warning("\n\n".join(explain(caution, text.language) for caution in messages[:100]))
    for note in decisions.notes[:100]:
        show_plain_line(describe(note, text.language), "note")
    if table is not None:
        show_plain_table(first_rows(table, text), "cells")
        about = st.expander(text("bench.about_columns"), key="bench:columns", on_change="rerun")
        if about.open:
            with about:
                show_plain_table(column_summary(table, text), "tall")


def _show_overrides(bench: Bench, text: Text) -> None:
    decisions = bench.decisions
    with st.expander(text("bench.override"), expanded=bench.problem is not None):
        with st.container(horizontal=True):
            for name in OPTIONS.get(decisions.format, ["missing"]):
                label, automatic = f"{text(f'decisions.{name}')} `--{name.replace('_', '-')}`", text("bench.automatic")
                if name == "missing":
                    st.text_input(label, placeholder="-99 999", width=300, **bench.bound("read:missing", text, ""))
                elif name.endswith("_row"):
                    st.number_input(
                        label,
                        0,
                        limits.MOST_ROWS,
                        None,
                        placeholder=automatic,
                        width=220,
                        **bench.bound(f"read:{name}", text),
                    )
                else:
                    values = {value: _spelled(name, value, text) for value in LISTS.get(name, decisions.sheets)}
                    binding = bench.bound(f"read:{name}", text, among=list(values))
                    st.selectbox(label, values, None, values.__getitem__, placeholder=automatic, width=220, **binding)
        if decisions.first_rows:
            rows = [[str(number), *cells] for number, cells in decisions.first_rows.items()]
            header = [text("bench.row"), *(str(j) for j in range(1, len(rows[0])))]
            show_plain_table(Table(header, rows, text("bench.as_saved")), "cells")
