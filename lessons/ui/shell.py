"""What surrounds every page: layout, language and navigation."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

import streamlit as st

from lessons.chapters import COURSE, chapters
from lessons.text import shared_text
from lessons.ui.chapter_page import chapter_page
from lessons.ui.home import home_page
from lessons.ui.link import Link
from lessons.ui.workbench import workbench_page


def run_app(pages_folder: Path) -> None:
    link = Link.arrive()
    text = shared_text(link.language)
    pages = {
        chapter.page: st.Page(pages_folder / f"{chapter.page}.py", title=chapter.short_title(link.language))
        for chapter in chapters()
    }
    pages["workbench"] = st.Page(pages_folder / "workbench.py", title=text("app.workbench"))
    home = st.Page(partial(home_page, link, pages), title=text("app.home"), url_path="home", default=True)
    current = st.navigation([home, *pages.values()], position="top")
    st.set_page_config(f"{current.title} · Keiryo", "📈", layout="wide")
    st.html(Path(__file__).with_name("style.css"))
    st.session_state["arrived"] = link, pages
    current.run()


def open_chapter(script: str) -> None:
    """The body of a script in pages/, whose name is the chapter's address."""
    _open(script, lambda link, _: chapter_page(COURSE[Path(script).stem], link))


def open_workbench(script: str) -> None:
    _open(script, workbench_page)


def _open(script: str, page: Callable[[Link, Mapping[str, Any]], None]) -> None:
    arrival = st.session_state.pop("arrived", None)
    if arrival is None:
        # A fresh server sends its first visitor straight to the page, bypassing app.py.
        run_app(Path(script).parent)
    else:
        page(*arrival)
