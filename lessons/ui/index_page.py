"""The index of the experiments and theorems, and the glossary."""

from html import escape
from typing import Any

import streamlit as st

from lessons.chapters import chapter_of, experiments
from lessons.charts.tables import literal
from lessons.course import with_course_words
from lessons.course.links import theorem_destination
from lessons.montecarlo.controls import Choice
from lessons.selfstudy import with_selfstudy
from lessons.selfstudy.search import find_lessons, find_terms, find_theorems
from lessons.text import LANGUAGES, Text, shared_text
from lessons.ui.addresses import link_to, opening_address
from lessons.ui.elements import heading, show_link_problems
from lessons.ui.link import Link, Pages, Words, bound
from lessons.ui.quiz import answers

PARTS = ("experiments", "theorems", "glossary")
LONGEST_QUERY = 100


def index_page(link: Link, pages: Pages) -> None:
    query, part = link.take("q", Words(LONGEST_QUERY), ""), link.take("view", Choice(PARTS), PARTS[0])
    link.publish()
    text = with_selfstudy(shared_text(link.language))
    heading(text("index.title"), text("index.opening"), link, text)
    with st.container():
        show_link_problems(link, text)
    with st.container(horizontal=True, vertical_alignment="center"):
        hidden: dict[str, Any] = {"label_visibility": "collapsed"}
        names = {name: text(f"index.{name}") for name in PARTS}
        st.segmented_control(
            text("index.title"),
            PARTS,
            format_func=names.__getitem__,
            required=True,
            **hidden | bound(link, "view", "index"),
        )
        look: dict[str, Any] = {
            "max_chars": LONGEST_QUERY,
            "type": "search",
            "placeholder": text("index.hint"),
            "live": True,
        }
        st.text_input(text("index.search"), **look | hidden | bound(link, "q", "index"))
    with st.container(key="found", gap="xsmall"):
        {"experiments": _show_lessons, "theorems": _show_theorems, "glossary": _show_terms}[part](query, pages, text)


def _show_count(count: int, text: Text, *more: str) -> None:
    st.caption(" · ".join([text("index.found", count=count) if count else text("index.nothing"), *more]))


def _show_lessons(query: str, pages: Pages, text: Text) -> None:
    found = find_lessons(query)
    keys = {(e.id, question.key): question.answer for e in experiments().values() for question in e.questions}
    right = sum(keys.get(name) == choice for name, choice in answers().items())
    score = text("index.answered", right=right, answered=len(answers()), total=len(keys))
    notes = [score] if answers() else []
    if query.strip() and (count := len(find_theorems(query))):
        notes.append(text("index.also_theorems", count=count))
    _show_count(len(found), text, *notes)
    for chapter, lesson in found:
        with st.container(horizontal=True, vertical_alignment="center"):
            link_to(chapter, lesson, pages, text.language, width=250)
            st.markdown(literal(lesson.text(text.language)("question")), width="stretch")
            st.caption(chapter.short_title(text.language), width=150)


def _show_theorems(query: str, pages: Pages, text: Text) -> None:
    found, language = find_theorems(query), text.language
    _show_count(len(found), text)
    for theorem in found:
        words, place = theorem.text(language), theorem_destination(theorem)
        with st.container(horizontal=True, vertical_alignment="center"):
            address = opening_address(theorem.lesson, language, place.parameters)
            look: dict[str, Any] = {"label": words.title, "icon": ":material/function:", "width": "stretch"}
            link_to(theorem.chapter, theorem.lesson, pages, language, address, **look)
            st.caption(with_course_words(text)(f"theorem.kinds.{words.kind}"), width=200)
            st.caption(theorem.chapter.short_title(language), width=150)


def _show_terms(query: str, pages: Pages, text: Text) -> None:
    found, language = find_terms(query, text.language), text.language
    other = next(each for each in LANGUAGES if each != language)
    _show_count(len(found), text)
    known = experiments()
    for term in found:
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            names = f'<b>{escape(term.names[language])}</b> <span lang="{other}">{escape(term.names[other])}</span>'
            st.html(f'<p class="plain term">{names}<br>{escape(term.meanings[language])}</p>', width="stretch")
            for name in term.experiments:
                link_to(chapter_of(known[name]), known[name], pages, language)
