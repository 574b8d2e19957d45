"""What surrounds every page: layout, language and navigation."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import streamlit as st

from estimators import KeiryoError
from lessons.chapters import chapters
from lessons.montecarlo.allocator import keep_freed_memory
from lessons.montecarlo.streams import NORMALS
from lessons.text import shared_text
from lessons.text.outline import TextFileError
from lessons.ui.chapter_page import chapter_page
from lessons.ui.elements import explain
from lessons.ui.home import home_page
from lessons.ui.index_page import index_page
from lessons.ui.link import Link, Pages
from lessons.ui.studio import studio_page
from lessons.ui.top_bar import show_top_bar
from lessons.ui.turns import turn
from lessons.ui.workbench import workbench_page

TOOLS: dict[str, Callable[[Link, Pages], None]] = {
    "search": index_page,
    "workbench": workbench_page,
    "studio": studio_page,
}
keep_freed_memory()
NORMALS.capacity = 100_000_000


def run_app(pages_folder: Path) -> None:
    link = Link.arrive()
    text = shared_text(link.language)
    try:
        titles = {chapter.page: chapter.short_title(link.language) for chapter in chapters()}
    except KeiryoError as error:
        st.error(explain(error, link.language))
        return
    titles |= {name: text(f"app.{name}") for name in TOOLS}
    pages = {name: st.Page(pages_folder / f"{name}.py", title=title) for name, title in titles.items()}
    pages["home"] = st.Page(partial(home_page, link, pages), title=text("app.home"), url_path="home", default=True)
    current = st.navigation(list(pages.values()), position="hidden")
    st.set_page_config(f"{current.title} · Keiryo", "📈", layout="wide")
    st.html(Path(__file__).with_name("style.css"))
    link.same_page, st.session_state["page"] = st.session_state.get("page") == current.url_path, current.url_path
    if current.url_path in ("", *TOOLS):
        st.session_state.pop("lesson_on_show", None)
    show_top_bar(link, pages, f"{current.url_path}:{link.given.get('experiment')}")
    st.session_state["arrived"] = link, pages
    try:
        current.run()
    except TextFileError as error:
        st.error(explain(error, link.language))


def open_page(script: str) -> None:
    """The body of a script in pages/, whose name is the page's address."""
    name, arrival = Path(script).stem, st.session_state.pop("arrived", None)
    if arrival is None:
        # A fresh server sends its first visitor straight to the page, bypassing app.py.
        run_app(Path(script).parent)
    elif name in TOOLS:
        TOOLS[name](*arrival)
    else:
        with turn():
            chapter_page(next(chapter for chapter in chapters() if chapter.page == name), *arrival)


open_chapter = open_page
