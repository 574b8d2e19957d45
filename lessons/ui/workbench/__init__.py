"""The page on which visitors fit models to their own data."""

import logging
import traceback

import streamlit as st

from lessons.text import Text
from lessons.ui.elements import heading, show_link_problems
from lessons.ui.link import Link, Pages
from lessons.ui.workbench.bench import Bench
from lessons.ui.workbench.comparison import show_comparison
from lessons.ui.workbench.model import choose_model
from lessons.ui.workbench.results import show_results
from lessons.ui.workbench.source import choose_data
from lessons.workbench import workbench_text


def workbench_page(link: Link, pages: Pages) -> None:
    """The address holds the language and nothing else, since even a column's name may be private."""
    link.publish()
    text = workbench_text(link.language)
    heading(text("bench.title"), text("bench.opening"), link, text)
    with st.container():
        show_link_problems(link, text)
    try:
        _show_steps(Bench.of_visitor(), pages, text)
    except Exception as fault:
        # Streamlit would log the message, which may quote the data. The place alone is enough to mend it.
        logging.getLogger(__name__).error(
            "%s at\n%s", type(fault).__name__, "".join(traceback.format_tb(fault.__traceback__))
        )
        st.error(text("bench.fault", kind=type(fault).__name__))


def _show_steps(bench: Bench, pages: Pages, text: Text) -> None:
    with st.container():
        choose_data(bench, text)
    with st.container():
        recipe = None if bench.table is None else choose_model(bench, bench.table, pages, text)
    with st.container():
        if bench.latest is not None:
            show_results(bench, bench.latest, recipe, pages, text)
    if bench.kept:
        show_comparison(bench, text)
