"""A lecturer's path, on a machine with no way out to the internet."""

import re
from urllib.parse import parse_qs, unquote, urlsplit

import segno
from playwright.sync_api import expect

FIRST_TRACE = "JSON.stringify(document.querySelector('.st-key-portrait .js-plotly-plot').data[0].y)"
PILE = "document.querySelector('.build canvas').toDataURL()"


def test_present_build_pin_share_and_move_on(server, visit):
    visitor = visit(server + "/iv?experiment=weak-instruments&reps=250&lang=en")
    page = visitor.page
    size = "element => parseFloat(getComputedStyle(element).fontSize)"
    ordinary = page.locator(".st-key-question p").evaluate(size)
    visitor.press("Present")
    expect(page).to_have_url(re.compile("mode=present"))
    expect(page.locator(".st-key-sections")).to_have_count(0)
    visitor.wait()
    assert page.locator(".st-key-question p").evaluate(size) > 1.2 * ordinary
    for part in (visitor.charts.last, page.get_by_role("button", name="Exit")):
        expect(part).to_be_in_viewport(ratio=1)
    expect(page.get_by_role("link", name="Index")).to_be_hidden()

    page.get_by_role("tab", name="Watch it build").click()
    counter = page.locator(".build-count")
    expect(counter).to_have_text("0 of 250")
    visitor.wait()
    sample, empty, messages = page.evaluate(FIRST_TRACE), page.evaluate(PILE), visitor.messages
    visitor.press("Step")
    visitor.press("Step")
    expect(counter).to_have_text("2 of 250")
    expect(page.get_by_role("img", name="a histogram of 2 samples")).to_be_visible()
    assert page.evaluate(FIRST_TRACE) != sample and page.evaluate(PILE) != empty
    visitor.press("Play")
    expect(counter).to_have_text(re.compile(r"^[4-9] of"))
    visitor.press("Pause")
    expect(page.get_by_role("button", name="Play")).to_be_visible()
    expect(page.get_by_role("img", name=f"a histogram of {counter.inner_text().split()[0]} samples")).to_be_visible()
    visitor.press("Restart")
    expect(counter).to_have_text("0 of 250")
    assert visitor.messages == messages

    page.get_by_role("tab", name="One sample, many samples").click()
    visitor.press("Pin")
    expect(page.get_by_text("Now: move a control to compare")).to_be_visible()
    visitor.choose("Strong instruments")
    expect(page.get_by_text("Pinned: First-stage coefficient π = 0.2")).to_be_visible()
    expect(page.get_by_text("Now: First-stage coefficient π = 0.8")).to_be_visible()
    visitor.wait()

    visitor.press("Share")
    # The component that shows code loads on first use.
    shown = page.get_by_role("dialog").locator("code").filter(has_text="experiment=").filter(visible=True)
    link = shown.first.inner_text()
    code = page.get_by_role("img", name="QR code of the link").get_attribute("src")
    assert unquote(code) == unquote(segno.make_qr(link, error="l").svg_data_uri(scale=8, border=4, light="white"))
    assert parse_qs(urlsplit(link).query) | {"mode": ["present"]} == parse_qs(urlsplit(page.url).query)
    page.keyboard.press("Escape")
    expect(page.get_by_role("dialog")).to_have_count(0)

    page.keyboard.press("PageDown")
    expect(page.locator("h1")).to_have_text("2 · Wu–Hausman test")
    visitor.wait()
    visitor.press("Next")
    expect(page).to_have_url(re.compile(r"/arma\?experiment=stationarity&.*mode=present"))
    expect(page.locator("h1")).to_contain_text("3 ·")
    visitor.wait()
    visitor.press("Exit")
    expect(page.locator(".st-key-sections")).to_be_visible()

    visitor.open(link)
    expect(page.locator(".st-key-comparison").get_by_role("row", name=re.compile(r"^2SLS β .* → "))).to_be_visible()
