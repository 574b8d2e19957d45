import re

import pytest
from playwright.sync_api import expect

from lessons.chapters import chapters


def check_lesson(visitor, lesson, language):
    page, text = visitor.page, lesson.text(language)
    visitor.choose(lesson.title(language))
    expect(page.locator(".st-key-question")).to_have_text(text("question"))
    visitor.wait()
    expect(page.locator(".st-key-model .katex")).to_be_visible()
    expect(page.get_by_test_id("stCode")).to_be_visible()
    for part in (page.locator(".st-key-controls"), visitor.charts.first):
        expect(part, lesson.id).to_be_in_viewport(ratio=1)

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


@pytest.mark.parametrize("chapter", chapters(), ids=lambda chapter: chapter.page)
@pytest.mark.parametrize(("language", "turn"), [("en", 0), ("ja", 1)])
def test_every_lesson_renders(server, visit, chapter, language, turn):
    """Loading the app costs more than any lesson, so one visit walks a chapter. The languages share out the tabs."""
    visitor = visit(f"{server}/{chapter.page}?lang={language}")
    for lesson in chapter.lessons.values():
        check_lesson(visitor, lesson, language)
        if lesson in chapter.experiments[turn::2]:
            check_later_views(visitor, lesson, language)
