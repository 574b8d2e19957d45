import re
from pathlib import Path

import pytest
import streamlit
from playwright.sync_api import expect

import lessons.chapters
from lessons.chapters import chapters
from lessons.course import with_course_words
from lessons.course.tour import tour_steps
from lessons.text import LANGUAGES, shared_text
from lessons.text.catalog import FORMULA, PLACEHOLDER
from lessons.ui.line_breaks import with_breaks

PROSE = """() => [...document.querySelectorAll("[data-testid=stMarkdownContainer]")].map((part) => {
    const copy = part.cloneNode(true);
    copy.querySelectorAll(".katex, code").forEach((formula) => formula.remove());
    return copy.textContent;
}).join("\\n")"""
TYPESET = """async ([address, formulas]) => {
    const katex = (await import(address)).default;
    return formulas.flatMap(([file, formula]) => {
        try {
            katex.renderToString(formula.replaceAll("$", ""), { displayMode: formula.startsWith("$$"), strict: false });
            return [];
        } catch (error) {
            return [[file, error.message]];
        }
    });
}"""


def check_text(visitor, name):
    page = visitor.page
    visitor.wait()
    expect(page.locator(".language-math"), name).to_have_count(0)
    broken = page.locator(".katex-error, .katex [style*='color:#cc0000'], .katex [mathcolor='#cc0000']")
    expect(broken, name).to_have_count(0)
    assert not re.findall(r".{0,30}(?:\*\*|\$|<<|\\[a-z]|\]\().{0,30}", page.evaluate(PROSE)), name


def check_lesson(visitor, lesson, language, click):
    page, text = visitor.page, lesson.text(language)
    visitor.choose(click)
    expect(page.locator(".st-key-question")).to_have_text(text("question"))
    visitor.wait()
    expect(page.locator(".st-key-model .katex")).to_be_visible()
    for part in (page.locator(".st-key-controls"), visitor.charts.first):
        expect(part, lesson.id).to_be_in_viewport(ratio=1)
    expect(page.locator(".st-key-passage-motivation")).to_be_visible()
    check_text(visitor, lesson.id)


def check_later_sections(visitor, experiment, language):
    page, text = visitor.page, with_course_words(experiment.text(language))
    for section in ("theory", "practice", "results"):
        visitor.choose(text(f"sections.{section}"))
        expect(page.locator(f".st-key-section-{section}")).to_be_visible()
        visitor.wait()
        whole = page.get_by_role("button", name=text("theorem.whole"))
        for left in reversed(range(whole.count())):
            whole.first.click()
            expect(whole).to_have_count(left)
        check_text(visitor, f"{experiment.id} {section}")
    expect(page.get_by_test_id("stCode")).to_be_visible()


def check_tour(visitor, experiment, language):
    page, text = visitor.page, with_course_words(experiment.text(language))
    page.locator(".st-key-tools").get_by_role("button", name=text("tour_words.button")).click()
    for number in range(1, len(tour_steps(experiment)) + 1):
        if number > 1:
            page.locator(f".st-key-tour-next-{number - 1} button").click()
        expect(page.locator(f".st-key-tour-next-{number}")).to_be_visible()
        check_text(visitor, f"{experiment.id} step {number}")
        for part in (page.locator(".st-key-tour"), page.locator(".js-plotly-plot:visible").first):
            expect(part, f"{experiment.id} step {number}").to_be_in_viewport(ratio=1)
    visitor.press(text("tour_words.leave"))
    expect(page.locator(".st-key-question")).to_be_visible()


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
        visitor.go_by_menu(chapter.title(language), menu=shared_text(language)("app.course"))
        expect(visitor.page.locator("h1")).to_have_text(chapter.title(language))
        for lesson in chapter.lessons.values():
            check_lesson(visitor, lesson, language, click=lesson.title(language))


def test_every_formula_of_the_course_can_be_typeset(brisk_server, visit):
    """With the KaTeX module that Streamlit ships. Opening every proof and solution would take too long for CI."""
    files = Path(lessons.chapters.__file__).parent.rglob("*.md")
    texts = {str(file): with_breaks(PLACEHOLDER.sub("1", file.read_text(encoding="utf-8"))) for file in files}
    formulas = [(file, formula) for file, words in texts.items() for formula in FORMULA.findall(words)]
    visitor = visit(f"{brisk_server}/foundations")
    katex = f"/static/js/{next(Path(streamlit.__file__).parent.glob('static/static/js/katex.*.js')).name}"
    faults = visitor.page.evaluate(TYPESET, [katex, [*formulas, ("planted", r"$\nosuch$")]])
    assert [fault for fault in faults if fault[0] != "planted"] == [] and len(faults) == 1


@pytest.mark.thorough
@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("chapter", chapters(), ids=lambda chapter: chapter.page)
def test_every_tab_section_proof_and_tour_renders(brisk_server, visit, chapter, language):
    visitor = visit(f"{brisk_server}/{chapter.page}?lang={language}")
    for lesson in chapter.lessons.values():
        check_lesson(visitor, lesson, language, click=lesson.title(language))
        if lesson in chapter.experiments:
            check_later_views(visitor, lesson, language)
            check_tour(visitor, lesson, language)
            check_later_sections(visitor, lesson, language)
