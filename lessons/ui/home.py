"""The home page: what Keiryo is, and a map of the course."""

import streamlit as st

from lessons.chapters import Chapter, chapters, find_experiment
from lessons.montecarlo import Scene
from lessons.text import Text, shared_text
from lessons.ui.addresses import link_to
from lessons.ui.elements import heading, show_link_problems
from lessons.ui.experiment_page import SIMULATIONS
from lessons.ui.link import Link, Pages


def home_page(link: Link, pages: Pages) -> None:
    link.publish()
    text = shared_text(link.language)
    heading(text("home.title"), text("home.tagline"), link, text)
    show_link_problems(link, text)
    words, picture = st.columns([1.1, 1], gap="large", vertical_alignment="center")
    words.container(key="question").markdown(text("home.introduction"))
    with words.container(border=True, gap="xxsmall", key="start"):
        first = chapters()[0]
        lesson = first.experiments[0]
        label = text("home.start", title=lesson.title(link.language))
        link_to(first, lesson, pages, link.language, label=f"**{label}**", icon=":material/play_arrow:")
        st.caption(text("home.path"))
    words.markdown("\n\n".join(text(f"home.{point}") for point in ("checked", "same_code", "links")))
    with words.container(gap="xxsmall"):
        for name, icon in (("search", "search"), ("workbench", "upload_file"), ("studio", "grid_on")):
            address = {"view": "experiments"} if name == "search" else {}
            label, address["lang"] = text(f"home.{name}"), link.language
            st.page_link(pages[name], label=label, icon=f":material/{icon}:", query_params=address)
    with picture:
        _show_featured(text)

    st.header(text("home.course"), anchor=False)
    for row in range(0, len(chapters()), 2):
        for column, chapter in zip(st.columns(2), chapters()[row : row + 2], strict=False):
            with column.container(border=True):
                _show_chapter(chapter, pages, text)


def _show_featured(text: Text) -> None:
    experiment = find_experiment("iv-sampling")
    chart = experiment.views["growth"][0](Scene(experiment, experiment.defaults, text.language, cache=SIMULATIONS))
    st.plotly_chart(chart.figure(), config={"displayModeBar": False}, alt=chart.description, height=300)
    st.caption(text("home.featured", title=experiment.title(text.language)))


def _show_chapter(chapter: Chapter, pages: Pages, text: Text) -> None:
    st.markdown(f"#### {chapter.title(text.language)}\n{text(f'course.{chapter.page}.summary')}", anchors=False)
    lessons = list(chapter.lessons.values())
    half = (len(lessons) + 1) // 2
    for column, listed in zip(st.columns(2), (lessons[:half], lessons[half:]), strict=True):
        with column.container(gap="xxsmall"):
            for lesson in listed:
                link_to(chapter, lesson, pages, text.language, help=lesson.text(text.language)("question"))
