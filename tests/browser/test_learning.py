"""A newcomer's path: the first lesson, a tour, a proof, an assumption that fails, and the next lesson."""

import re

from playwright.sync_api import expect

from lessons.course.theorems import theorems
from tests.browser.test_lessons import check_text


def test_start_here_take_the_tour_and_go_on(server, visit):
    visitor = visit(server + "/?lang=en")
    page, card = visitor.page, visitor.page.locator(".st-key-tour")
    page.get_by_role("link", name="Start here").click()
    expect(page).to_have_url(re.compile(r"/foundations\?experiment=sampling-distribution&"))
    visitor.press("Start the tour")
    expect(card).to_contain_text("Step 1 of")
    visitor.wait()
    card.get_by_role("button", name="Next").dblclick()
    expect(card).to_contain_text("Step 2 of")
    page.reload()
    visitor.wait()
    expect(card).to_contain_text("Step 2 of")
    for part in (card, visitor.charts.first):
        expect(part).to_be_in_viewport(ratio=1)

    page.get_by_role("link", name="Next lesson").click()
    expect(page).to_have_url(re.compile("experiment=lln-clt&"))
    visitor.wait()
    expect(visitor.charts.first).to_be_in_viewport(ratio=1)
    page.go_back()
    expect(card).to_contain_text("Step 2 of")


def test_on_a_phone_the_tours_card_leaves_a_chart_in_view(server, visit):
    visitor = visit(server + "/foundations?experiment=lln-clt&lang=ja")
    page = visitor.page
    page.set_viewport_size({"width": 390, "height": 844})
    for name in ("ホーム", "索引", "ワークベンチ", "スタジオ"):
        expect(page.locator(".st-key-top-bar").get_by_role("link", name=name)).to_be_in_viewport(ratio=1)
    visitor.press("ツアーを始める")
    card = page.locator(".st-key-tour")
    expect(card).to_be_in_viewport(ratio=1)
    visitor.wait()
    expect(visitor.charts.first).to_be_in_viewport(ratio=1)
    chart = visitor.charts.first.bounding_box()
    assert chart["y"] + 0.9 * chart["height"] < card.bounding_box()["y"]


def test_find_a_theorem_unfold_its_proof_and_see_an_assumption_fail(server, visit):
    visitor, words = visit(server + "/search?view=theorems&q=chebyshev&lang=en"), theorems()["lln"].text("en")
    page = visitor.page
    page.get_by_role("link", name=words.title).click()
    theorem = page.locator(".st-key-theorem-lln")
    expect(theorem.get_by_role("heading", name=words.title)).to_be_in_viewport()
    visitor.wait()
    expect(theorem).not_to_contain_text("Step 1.")
    theorem.get_by_role("button", name="Begin the proof").click()
    expect(theorem).to_contain_text(f"Step 1. {words.proof[0].title}")
    expect(theorem).not_to_contain_text("Step 2.")
    theorem.get_by_role("button", name="Show all steps").click()
    expect(theorem).to_contain_text(words.proof[-1].title)
    check_text(visitor, "lln")

    theorem.get_by_role("button", name="See it fail").first.click()
    expect(page).to_have_url(re.compile("errors=cauchy"))
    expect(page.locator(".st-key-tour")).to_contain_text("Assumption 1")
    expect(visitor.charts.first).to_be_in_viewport(ratio=1)
    visitor.press("Back to the theorem")
    expect(theorem.get_by_role("heading", name=words.title)).to_be_in_viewport()
    expect(theorem).to_contain_text(words.proof[-1].title)

    with page.context.expect_page() as opened:
        theorem.locator("a[href*='theorem=convergence']").first.click()
    expect(opened.value.locator(".st-key-theorem-convergence h3")).to_be_in_viewport()
    opened.value.close()
