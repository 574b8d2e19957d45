"""What surrounds every page: layout, language and navigation."""

from functools import partial
from pathlib import Path

import streamlit as st

from lessons.chapters import COURSE, chapters
from lessons.text import shared_text
from lessons.ui.chapter_page import chapter_page
from lessons.ui.home import home_page
from lessons.ui.link import Link


def run_app(pages_folder: Path) -> None:
    link = Link.arrive()
    text = shared_text(link.language)
    pages = {
        chapter.page: st.Page(pages_folder / f"{chapter.page}.py", title=chapter.short_title(link.language))
        for chapter in chapters()
    }
    home = st.Page(partial(home_page, link, pages), title=text("app.home"), url_path="home", default=True)
    current = st.navigation([home, *pages.values()], position="top")
    st.set_page_config(f"{current.title} · Keiryo", "📈", layout="wide")
    st.html(Path(__file__).with_name("style.css"))
    st.session_state["arrived"] = link
    current.run()


def open_chapter(script: str) -> None:
    """The body of a script in pages/, whose name is the chapter's address."""
    link = st.session_state.pop("arrived", None)
    if link is None:
        # A fresh server sends its first visitor straight to the page, bypassing app.py.
        run_app(Path(script).parent)
    else:
        chapter_page(COURSE[Path(script).stem], link)
