import re

from playwright.sync_api import expect

LINK = "/iv?experiment=weak-instruments&n=100&seed=1&section=results&lang=ja"
FIRST_CHART_DATA = "JSON.stringify(document.querySelector('.js-plotly-plot')?.data)"


def test_a_shared_link_as_a_servers_very_first_request(fresh_server, visit):
    visitor = visit(fresh_server + LINK)
    page = visitor.page
    expect(page.get_by_role("link", name="索引")).to_be_visible()
    expect(visitor.charts.first).to_be_visible()
    expect(visitor.reading).to_contain_text("F 値の期待値は 2.0")
    drawn = page.wait_for_function(FIRST_CHART_DATA).json_value()

    page.get_by_role("slider", name="第 1 段階の係数 π").press("ArrowRight")
    expect(page).to_have_url(re.compile(r"n=100&pi=0\.22&.*seed=1&.*lang=ja"))
    expect(visitor.reading).to_contain_text("F 値の期待値は 2.3")
    page.wait_for_function(f"drawn => ({FIRST_CHART_DATA} ?? drawn) !== drawn", arg=drawn)


def test_a_copied_link_reproduces_the_numbers(server, visit):
    first = visit(server + "/iv?experiment=weak-instruments&seed=42&section=results")
    original = first.reading.inner_text()
    first.choose("Many instruments")
    expect(first.reading).not_to_have_text(original)
    first.page.get_by_role("button", name="Draw again").click()
    expect(first.page.get_by_text("Sample 2 of 2,000")).to_be_visible()
    first.page.get_by_role("tab", name="Intervals").click()
    expect(first.page).to_have_url(re.compile(r"instruments=20&.*seed=42&draw=2&view=intervals"))

    second = visit(first.page.url, locale="ja-JP")
    expect(second.reading).to_have_text(first.reading.inner_text())
    expect(second.page.get_by_role("tab", name="Intervals")).to_have_attribute("aria-selected", "true")
    other_seed = visit(first.page.url.replace("seed=42", "seed=43"))
    expect(other_seed.reading).not_to_have_text(first.reading.inner_text())


def test_language_and_controls_survive_a_trip_to_another_page(server, visit):
    visitor = visit(server + "/iv?experiment=two-stage&n=123")
    page = visitor.page
    visitor.choose("日本語")
    visitor.go_by_menu("1 回帰分析の復習", menu="目次")
    expect(page).to_have_url(re.compile(r"/regression\?experiment=ols-sampling&.*lang=ja"))
    visitor.go_by_menu("2 操作変数法", menu="目次")
    expect(page).to_have_url(re.compile(r"/iv\?experiment=two-stage&n=123&.*lang=ja"))
    visitor.choose("測定誤差")
    expect(page).to_have_url(re.compile(r"experiment=measurement-error&n=100&"))
    visitor.choose("二段階最小二乗法")
    expect(page).to_have_url(re.compile(r"experiment=two-stage&n=123&"))
    visitor.go_by_menu("弱い操作変数", menu="目次")
    expect(page).to_have_url(re.compile(r"experiment=weak-instruments&"))
    expect(page.locator(".st-key-course-menu")).to_have_count(0)


def test_the_home_page_follows_the_browsers_language_and_leads_to_lessons(server, visit):
    visitor = visit(server, locale="ja-JP")
    expect(visitor.page.get_by_text("変数誤差モデル")).to_be_visible()
    visitor.page.get_by_role("link", name="デルタ法").first.click()
    expect(visitor.page).to_have_url(re.compile(r"/regression\?experiment=delta-method&.*lang=ja"))
    expect(visitor.charts.first).to_be_visible()
    visitor.page.go_back()
    expect(visitor.page.get_by_text("変数誤差モデル")).to_be_visible()


def test_a_links_words_stay_text(server, visit):
    page = visit(server + "/iv?experiment=two-stage&rho=`[x](/iv)%0A%0A<b>**y**</b>$z$").page
    warning = page.get_by_test_id("stAlert")
    expect(warning).to_contain_text("[x](/iv)")
    expect(warning).to_contain_text("<b>**y**</b>$z$")
    expect(warning.locator("a, b, strong, .katex")).to_have_count(0)


def test_the_iv_page_estimates_the_return_to_schooling(server, visit):
    visitor = visit(server + "/iv")
    expect(visitor.page.get_by_text("0.0614 (SE 0.0314), and OLS as 0.1075 (SE 0.0141)")).to_be_visible()
    visitor.page.get_by_role("button", name="Open: Mroz").click()
    expect(visitor.page.get_by_role("row", name="Schooling 0.1075 (0.0141) 0.0614 (0.0314)")).to_be_visible()
    expect(visitor.page.get_by_role("row", name="Sargan")).to_contain_text("Not rejected at the 5% level")
    expect(visitor.charts.first).to_be_in_viewport()


def test_a_lesson_works_from_the_keyboard_and_its_charts_have_words(server, visit):
    page = visit(server + "/iv?experiment=endogeneity").page
    page.get_by_role("radio", name="Default").focus()
    for keys, address in (
        (["Tab", "ArrowRight"], "n=150&"),
        (["Tab", "Tab", "Tab", "Tab", "Enter"], "draw=2&"),
        (["Tab", "Tab", "Tab", "Tab", "Enter"], "pin="),
    ):
        for key in keys:
            page.keyboard.press(key)
        expect(page).to_have_url(re.compile(address))
    chart = page.get_by_label(re.compile(r"^Chart: 2,000 samples\. It shows: OLS, .*Across: Estimate of β"))
    expect(chart).to_have_count(2)
