"""An instructor's path, with an experiment of their own."""

import io
import re
import zipfile
from pathlib import Path

from playwright.sync_api import expect

from lessons.cli import main

OWN = Path(__file__).parents[2] / "docs/examples/trimmed_mean.py"
LARGE = b'format = 1\nexperiment = "trimmed-mean"\nreps = 600_000\n[controls]\nn = 5000'


def open_file(visitor, content):
    visitor.press("Open a study file")
    visitor.page.locator("input[type=file]").set_input_files(
        {"name": "s.toml", "mimeType": "text/plain", "buffer": content}
    )


def test_an_own_lesson_a_study_and_exercise_data(server, visit, own_files, tmp_path):
    visitor = visit(server + "/own?lang=en")
    page = visitor.page
    expect(page.locator(".st-key-question")).to_contain_text("throwing away a fifth")
    expect(visitor.charts).to_have_count(2)

    visitor.open(server + "/studio?experiment=trimmed-mean&lang=en")
    values = page.get_by_role("textbox", name="Values of “Sample size n”")
    values.fill("20, many")
    values.press("Enter")
    expect(page.get_by_test_id("stAlert")).to_contain_text("at grid.n: n must be a number, not many")
    values.fill("20、４０ 80")
    values.press("Enter")
    expect(page.locator(".st-key-size")).to_contain_text("Cells: 3, with 2,000 replications each and 6,000 in all")
    visitor.press("Run the study")
    expect(page.get_by_role("heading", name="Simulation study: Trimmed mean")).to_be_visible()
    visitor.wait()
    expect(visitor.charts).to_have_count(4)
    expect(page.locator(".st-key-figures tr")).to_have_count(1 + 6 + 1 + 3)

    (tmp_path / "study.toml").write_bytes(visitor.download("Study file (TOML)"))
    assert main(["study", str(tmp_path / "study.toml"), "--out", str(tmp_path), "--experiment", str(OWN)]) == 0
    for label, name in (("Tidy results", "results.csv"), ("Raw draws", "draws.csv"), ("LaTeX", "table.tex")):
        assert visitor.download(label) == (tmp_path / name).read_bytes()
    (tmp_path / "downloaded.html").write_bytes(visitor.download("HTML report"))

    open_file(visitor, b"import os")
    expect(page.get_by_test_id("stAlert")).to_contain_text("not valid TOML")
    page.locator("h1").click()
    open_file(visitor, LARGE)
    expect(page.locator(".st-key-size")).to_contain_text("Cells: 1, with 600,000 replications")
    page.locator("h1").click()
    visitor.press("Run the study")
    expect(page.get_by_text(re.compile(r"Running: \d+% done"))).to_be_visible()
    visitor.press("Cancel")
    expect(page.get_by_text("The finished part is kept")).to_be_visible()

    visitor.choose("日本語")
    visitor.choose("演習用データ")
    page.get_by_role("textbox", name="学籍番号").fill("24E001\n24E002")
    visitor.press("データを作成")
    with zipfile.ZipFile(io.BytesIO(visitor.download("データと解答表"))) as archive:
        assert archive.namelist() == ["data/24E001.csv", "data/24E002.csv", "answers.csv", "settings.txt"]
        assert len(archive.read("data/24E001.csv").splitlines()) == 5001

    page.goto((tmp_path / "downloaded.html").as_uri())
    expect(page.locator(".js-plotly-plot .scatterlayer")).to_have_count(4)
