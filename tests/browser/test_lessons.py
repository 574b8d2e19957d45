import re

import pytest
from playwright.sync_api import expect

from lessons.chapters import chapters

PLACED = [pytest.param(c.page, lesson, id=name) for c in chapters() for name, lesson in c.lessons.items()]


@pytest.mark.parametrize(("path", "lesson"), PLACED)
@pytest.mark.parametrize("language", ["en", "ja"])
def test_every_lesson_renders(server, visit, path, lesson, language):
    visitor = visit(f"{server}/{path}?experiment={lesson.id}&lang={language}")
    page, text = visitor.page, lesson.text(language)
    expect(page.locator(".st-key-model .katex")).to_be_visible()
    expect(page.get_by_test_id("stCode")).to_be_visible()
    for part in (page.locator(".st-key-controls"), visitor.charts.first):
        expect(part).to_be_in_viewport(ratio=1)

    source = text.entries["theory"] + text.entries.get("try", "")
    expect(page.locator(".katex")).to_have_count(1 + len(re.findall(r"\$\$.+?\$\$|\$.+?\$", source, re.DOTALL)))
    expect(page.locator(".katex-error, .katex [style*='color:#cc0000'], .katex [mathcolor='#cc0000']")).to_have_count(0)
    prose = " ".join(page.locator("[data-testid=stMarkdownContainer] p").all_inner_texts())
    assert not re.search(r"\*\*|\$|<<|\\[a-z]", prose)

    for view, panels in list(getattr(lesson, "views", {}).items())[1:]:
        page.get_by_role("tab", name=text(f"views.{view}"), exact=True).click()
        expect(page).to_have_url(re.compile(f"view={view}&"))
        visitor.wait()
        expect(page.locator(".js-plotly-plot:visible")).to_have_count(len(panels))
