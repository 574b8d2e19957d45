"""A visitor's path through the workbench, with files that the tests save themselves."""

import io
import json
import re
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
from playwright.sync_api import expect

RNG = np.random.default_rng(1)
INCOME, PRICES = RNG.integers(2000, 9000, 24), RNG.integers(-30, 30, 24) / 10
TABLE = pd.DataFrame(
    {
        "地域": [f"地域{j}" for j in range(24)],
        "消費": 0.6 * INCOME // 1 + RNG.integers(0, 400, 24),
        "所得": INCOME,
        "物価": PRICES,
    }
)
TABLE.loc[7, "物価"] = np.nan
FORMULA = "消費 ~ 所得 + 物価"
KNOWN = TABLE.dropna()
SLOPE = np.linalg.lstsq(np.c_[np.ones(23), KNOWN.所得, KNOWN.物価], KNOWN.消費)[0][1]


def five_forms():
    clean, book = TABLE.to_csv(index=False), io.BytesIO()
    official = TABLE.assign(所得=TABLE.所得.map("{:,}".format)).to_csv(index=False, na_rep="…").replace("-", "▲")
    with pd.ExcelWriter(book) as writer:
        TABLE.to_excel(writer, index=False, startrow=2)
        writer.sheets["Sheet1"]["A1"] = "家計"
    return {
        "clean.csv": clean.encode(),
        "wide.csv": clean.translate(str.maketrans("0123456789.-", "０１２３４５６７８９．－")).encode("utf-8-sig"),
        "semicolon.csv": TABLE.to_csv(index=False, sep=";", decimal=",").encode(),
        "official.csv": f"表1 家計,,,\n,,,\n{official},,,\n注: 架空,,,\n".encode("cp932"),
        "titled.xlsx": book.getvalue(),
    }


def upload(visitor, name, content):
    visitor.page.locator("input[type=file]").set_input_files(
        {"name": name, "mimeType": "text/plain", "buffer": content}
    )
    expect(visitor.page.locator(".st-key-read")).to_contain_text(re.compile(f"{re.escape(name)}"))
    visitor.wait()


def pick(visitor, label, value):
    visitor.page.get_by_role("combobox", name=label).click()
    visitor.page.get_by_role("option", name=value, exact=True).click()
    visitor.page.locator("h1").click()
    visitor.wait()


def fit(visitor, formula):
    visitor.page.get_by_role("textbox", name="Formula").fill(formula)
    visitor.page.get_by_role("button", name="Fit", exact=True).click()
    visitor.wait()


def test_five_forms_of_one_table_agree_in_the_browser_and_on_the_command_line(server, visit, tmp_path):
    visitor = visit(f"{server}/workbench?lang=en")
    for number, (name, content) in enumerate(five_forms().items(), start=1):
        upload(visitor, name, content)
        fit(visitor, FORMULA)
        expect(visitor.page.locator(".st-key-comparison th").last).to_have_text(f"({number})")
        expect(visitor.page.locator(".st-key-estimates")).to_contain_text(f"所得{SLOPE:.6g}")
        (tmp_path / name).write_bytes(content)
        command = [sys.executable, "-m", "lessons.cli", "fit", tmp_path / name, "ols", FORMULA, "--json"]
        printed = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
        assert (printed["nobs"], printed["params"]["所得"]) == pytest.approx((23, SLOPE), rel=1e-10)
        if name == "official.csv":
            expect(visitor.page.locator(".st-key-read")).to_contain_text(re.compile("Shift_JIS.*Header row: 3.*row 29"))


def test_data_and_fits_survive_a_lesson_and_a_change_of_language_and_stay_with_their_visitor(server, visit):
    visitor = visit(f"{server}/workbench?lang=en")
    page = visitor.page
    upload(visitor, "private.csv", five_forms()["clean.csv"])
    pick(visitor, "Outcome", "消費")
    pick(visitor, "Regressors", "物価")
    expect(page.get_by_role("textbox", name="Formula")).to_have_value("消費 ~ 物価")
    page.get_by_role("button", name="Fit", exact=True).click()
    expect(visitor.charts).to_have_count(2)
    visitor.press("Resample")
    expect(page.locator(".st-key-bootstrap")).to_contain_text("200 resamples of the rows")
    with page.expect_download() as download:
        visitor.press("Markdown")
    assert "| 物価 |" in download.value.path().read_text()

    page.locator(".st-key-warnings a").click()
    expect(page).to_have_url(re.compile("experiment=sample-selection"))
    visitor.wait()
    page.get_by_role("link", name="Workbench").click()
    expect(page.locator(".st-key-read")).to_contain_text("private.csv: 24 rows")
    visitor.choose("日本語")
    expect(page.locator(".st-key-read")).to_contain_text("private.csv：24 行")
    expect(page.get_by_role("textbox", name="式")).to_have_value("消費 ~ 物価")
    expect(page.locator(".st-key-comparison")).to_contain_text("物価")
    assert page.url == f"{server}/workbench?lang=ja"
    expect(visit(page.url).page.locator("body")).not_to_contain_text("private")

    visitor.press("データを消去")
    expect(page.locator("body")).not_to_contain_text(re.compile("private|物価"))


def test_an_ambiguous_paste_is_explained_and_names_stay_text(server, visit):
    visitor, name = visit(f"{server}/workbench?lang=en"), "<img src=x> **b** :red[c] :smile: $d$ www.e.org"
    page = visitor.page
    visitor.choose("Paste")
    page.get_by_role("textbox").fill(f"y;{name}\n" + "".join(f"{j}.{j * j:03};{j % 5}\n" for j in range(1, 12)))
    visitor.press("Read it")
    expect(page.get_by_test_id("stAlert")).to_contain_text("decimal mark or a thousands separator")
    pick(visitor, "Decimal mark", "Point")
    expect(page.locator(".st-key-read")).to_contain_text("11 rows")
    fit(visitor, f"y ~ `{name}`")
    for part in (".st-key-estimates", ".st-key-comparison", ".st-key-read"):
        expect(page.locator(part)).to_contain_text(name)
    expect(visitor.charts.first).to_contain_text(name[:30])
    expect(page.locator("img[src=x], a[href*='e.org'], .katex")).to_have_count(0)
