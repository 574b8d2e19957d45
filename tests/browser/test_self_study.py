"""A student's path, in Japanese."""

import json
import re

from playwright.sync_api import expect


def test_look_up_predict_run_and_take_the_notebook(server, visit):
    visitor = visit(server + "/search?q=attenuation", locale="ja-JP")
    page = visitor.page
    visitor.choose("用語集")
    expect(page.locator(".term").first).to_contain_text("希薄化 Attenuation")
    page.get_by_role("link", name="測定誤差").first.click()
    expect(page).to_have_url(re.compile(r"/iv\?experiment=measurement-error&"))

    visitor.choose("演習")
    quiz = page.locator(".st-key-quiz-noisy_y")
    visitor.press("この予想で実行する")
    expect(quiz).to_contain_text("先に答えを選んでください")
    expect(quiz).not_to_contain_text("OLS の平均は")
    quiz.get_by_text("2.0 の近く", exact=True).click()
    visitor.press("この予想で実行する")
    expect(quiz).to_contain_text("予想とは違う結果になった。OLS の平均は 1.")
    for feedback in ("傾きは下げない", "ばらつきを増やすだけ", "打ち消し合うことはない"):
        expect(quiz).to_contain_text(feedback)
    expect(quiz.locator(".js-plotly-plot")).to_have_count(2)
    expect(quiz.get_by_role("radio")).to_have_count(0)

    visitor.press("上の設定をこの場合に合わせる")
    expect(page).to_have_url(re.compile(r"var_v=1\.0&var_w=4\.0&"))
    expect(visitor.charts.first).to_be_in_viewport(ratio=1)
    visitor.choose("結果")
    page.get_by_text("すべての数値").click()
    cells = ["".join(cell["source"]) for cell in json.loads(visitor.download("この設定のノートブック"))["cells"]]
    assert any("var_v=1.0, var_w=4.0" in cell for cell in cells)
    row = page.get_by_test_id("stExpander").get_by_role("row", name=re.compile("^OLS β")).first
    expect(row).to_be_visible()
    on_screen = row.get_by_role("cell").all_inner_texts()
    assert any(" | ".join(on_screen) in cell for cell in cells)

    page.get_by_role("link", name="索引").click()
    expect(page.get_by_text("これまでに 1 問に答え、0 問正解")).to_be_visible()
    page.get_by_role("searchbox", name="検索").fill("nickell")
    expect(page.locator(".st-key-found").get_by_role("link").first).to_contain_text("動学パネル")
    expect(page).to_have_url(re.compile("q=nickell"))
