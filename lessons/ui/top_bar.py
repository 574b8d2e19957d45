"""The bar above every page: the home page, a menu of the whole course, and the tools."""

import streamlit as st

from lessons.chapters import Chapter, chapters
from lessons.text import Text, shared_text
from lessons.ui.addresses import link_to, resumed_address
from lessons.ui.link import Link, Pages
from lessons.ui.scrolling import TOP

TOOL_ICONS = {"search": "search", "workbench": "upload_file", "studio": "grid_on"}


def show_top_bar(link: Link, pages: Pages, place: str) -> None:
    """`place` names the page and lesson on show, so that the menu is closed after a move."""
    text, address = shared_text(link.language), {"lang": link.language}
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False, key=TOP):
        st.page_link(pages["home"], label=text("app.home"), icon=":material/home:", query_params=address)
        _show_menu(pages, text, place)
        for name, icon in TOOL_ICONS.items():
            whole = {"view": "experiments"} | address if name == "search" else address
            st.page_link(pages[name], label=text(f"app.{name}"), icon=f":material/{icon}:", query_params=whole)


@st.fragment
def _show_menu(pages: Pages, text: Text, place: str) -> None:
    """Its hundred links are sent only while it is open, and opening it does not redraw the lesson."""
    key = f"menu:{place}:{text.language}"
    menu = st.popover(text("app.course"), icon=":material/menu_book:", type="tertiary", key=key, on_change="rerun")
    if menu.open:
        with menu, st.container(key="course-menu"):
            for chapter in chapters():
                _show_chapter(chapter, pages, text.language)


def _show_chapter(chapter: Chapter, pages: Pages, language: str) -> None:
    with st.container(gap=None):
        label, address = f"**{chapter.title(language)}**", resumed_address(chapter, None, language)
        st.page_link(pages[chapter.page], label=label, query_params=address)
        for lesson in chapter.lessons.values():
            link_to(chapter, lesson, pages, language, resumed_address(chapter, lesson, language), icon=None)
