import re

import pytest
from playwright.sync_api import expect

from lessons.chapters import chapters
from lessons.text import LANGUAGES


def check_lesson(visitor, lesson, language, click):
    page, text = visitor.page, lesson.text(language)
    visitor.choose(click)
    expect(page.locator(".st-key-question")).to_have_text(text("question"))
    visitor.wait()
    expect(page.locator(".st-key-model .katex")).to_be_visible()
    expect(page.get_by_test_id("stCode")).to_be_visible()
    for part in (page.locator(".st-key-controls"), visitor.charts.first):
        expect(part, lesson.id).to_be_in_viewport(ratio=1)

    if page.get_by_role("tab").count():
        last_tab, tools = (
            part.bounding_box() for part in (page.get_by_role("tab").last, page.locator(".st-key-tools"))
        )
        assert last_tab["x"] + last_tab["width"] < tools["x"], lesson.id

    source = text.entries["theory"] + text.entries.get("try", "")
    formulas = 1 + len(re.findall(r"\$\$.+?\$\$|\$.+?\$", source, re.DOTALL))
    expect(page.locator(".katex"), lesson.id).to_have_count(formulas)
    broken = page.locator(".katex-error, .katex [style*='color:#cc0000'], .katex [mathcolor='#cc0000']")
    expect(broken, lesson.id).to_have_count(0)
    prose = " ".join(page.locator("[data-testid=stMarkdownContainer] p").all_inner_texts())
    assert not re.search(r"\*\*|\$|<<|\\[a-z]", prose), lesson.id


def check_later_views(visitor, experiment, language):
    page, text = visitor.page, experiment.text(language)
    for view, panels in list(experiment.views.items())[1:]:
        page.get_by_role("tab", name=text(f"views.{view}"), exact=True).click()
        expect(page).to_have_url(re.compile(f"view={view}&"))
        visitor.wait()
        expect(page.locator(".js-plotly-plot:visible"), f"{experiment.id} {view}").to_have_count(len(panels))
    page.get_by_role("tab", name=text("views.build"), exact=True).click()
    page.get_by_role("button", name=text("build.step")).click(click_count=2)
    expect(page.locator(".build-count"), experiment.id).to_contain_text(re.compile("^2 "))


@pytest.mark.parametrize("language", LANGUAGES)
def test_every_lesson_renders(brisk_server, visit, language):
    """Loading the app costs more than any lesson, so one visit walks the course. The languages share it out."""
    visitor = visit(f"{brisk_server}/?lang={language}")
    for chapter in chapters()[list(LANGUAGES).index(language) :: 2]:
        visitor.page.get_by_role("link", name=chapter.short_title(language), exact=True).click()
        expect(visitor.page.locator("h1")).to_have_text(chapter.title(language))
        for lesson in chapter.lessons.values():
            check_lesson(visitor, lesson, language, click=lesson.title(language))


@pytest.mark.thorough
@pytest.mark.parametrize("chapter", chapters(), ids=lambda chapter: chapter.page)
def test_every_lesson_renders_in_the_other_language_with_every_tab(brisk_server, visit, chapter):
    language = list(LANGUAGES)[chapter.number % 2]
    visitor = visit(f"{brisk_server}/{chapter.page}?lang={language}")
    for lesson in chapter.lessons.values():
        check_lesson(visitor, lesson, language, click=lesson.title(language))
        if lesson in chapter.experiments:
            check_later_views(visitor, lesson, language)
