"""The home page: what Keiryo is, and a map of the course."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from lessons.chapters import Chapter, chapters, find_experiment
from lessons.montecarlo import Scene
from lessons.text import Text, shared_text
from lessons.ui.chapter_page import opening_address
from lessons.ui.elements import heading, show_link_problems
from lessons.ui.experiment_page import SIMULATIONS
from lessons.ui.link import Link


def home_page(link: Link, pages: Mapping[str, Any]) -> None:
    link.publish()
    text = shared_text(link.language)
    heading(text("home.title"), text("home.tagline"), link, text)
    show_link_problems(link, text)
    words, picture = st.columns([1.1, 1], gap="large", vertical_alignment="center")
    words.container(key="question").markdown(text("home.introduction"))
    words.markdown("\n\n".join(text(f"home.{point}") for point in ("checked", "same_code", "links")))
    words.page_link(
        pages["workbench"],
        label=text("home.workbench"),
        icon=":material/upload_file:",
        query_params={"lang": link.language},
    )
    with picture:
        _show_featured(text)

    st.header(text("home.course"), anchor=False)
    for row in range(0, len(chapters()), 2):
        for column, chapter in zip(st.columns(2), chapters()[row : row + 2], strict=False):
            with column.container(border=True):
                _show_chapter(chapter, pages[chapter.page], text)


def _show_featured(text: Text) -> None:
    experiment = find_experiment("iv-sampling")
    chart = experiment.views["growth"][0](Scene(experiment, experiment.defaults, text.language, cache=SIMULATIONS))
    st.plotly_chart(chart.figure(), config={"displayModeBar": False}, alt=chart.title, height=300)
    st.caption(text("home.featured", title=experiment.title(text.language)))


def _show_chapter(chapter: Chapter, page: Any, text: Text) -> None:
    st.markdown(f"#### {chapter.title(text.language)}\n{text(f'course.{chapter.page}.summary')}", anchors=False)
    lessons = list(chapter.lessons.values())
    half = (len(lessons) + 1) // 2
    for column, listed in zip(st.columns(2), (lessons[:half], lessons[half:]), strict=True):
        with column.container(gap="xxsmall"):
            for lesson in listed:
                st.page_link(
                    page,
                    label=lesson.title(text.language),
                    icon=":material/table:" if lesson in chapter.examples else ":material/science:",
                    help=lesson.text(text.language)("question"),
                    query_params=opening_address(lesson, text.language),
                )
