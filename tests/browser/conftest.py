import functools
import os
import shutil
import subprocess
import sys
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.serving import KEIRYO, QUIET, ROOT, serving, streamlit_run

OWN = ROOT / "docs/examples/trimmed_mean.py"
SETTLED = """() => document.querySelector("[data-test-script-state=notRunning] h1")
    && !document.querySelector("[data-stale=true], [data-testid=stSkeleton]")"""
expect.set_options(timeout=60_000)


@pytest.fixture(scope="session")
def browser():
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if path is None:
        message = "Browser tests need Chromium on PATH (Debian: apt-get install chromium fonts-noto-cjk)."
        (pytest.fail if os.environ.get("CI") else pytest.skip)(message)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    with serving(KEIRYO, tmp_path_factory.mktemp("elsewhere"), KEIRYO_EXPERIMENTS=str(OWN)) as (address, _):
        yield address


@pytest.fixture(scope="session")
def brisk_server(browser):
    """With 100 replications by default, for tests of how pages render and not of what they find."""
    start = "import lessons.montecarlo.runner as r, streamlit.web.cli as cli; r.DEFAULT_REPS = 100; cli.main()"
    options = ["--server.headless=true", "--server.fileWatcherType=none", "--server.port"]
    with serving([sys.executable, "-c", start, "run", "app.py", *options], ROOT) as (address, _):
        yield address


@pytest.fixture(params=["streamlit run", "wheel"])
def fresh_server(request, browser, tmp_path):
    if request.param == "streamlit run":
        command, folder = streamlit_run(Path("app.py")), ROOT
    else:
        command, folder = [install_wheel(tmp_path), "--no-browser", "--port"], tmp_path
    with serving(command, folder) as (address, _):
        yield address


def install_wheel(folder):
    """The `keiryo` command of the built wheel. CI makes a clean environment for it, with no test tools."""
    if installed := os.environ.get("KEIRYO_INSTALLED"):
        return installed
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder], cwd=ROOT, check=True)
    shutil.unpack_archive(next(folder.glob("*.whl")), folder / "site", "zip")
    command = folder / "keiryo"
    command.write_text(f'#!/bin/sh\nPYTHONPATH="{folder / "site"}" exec "{sys.executable}" -m lessons.cli "$@"\n')
    command.chmod(0o755)
    return command


class Visitor:
    def __init__(self, page):
        self.page = page
        self.reading = page.locator(".st-key-reading")
        self.charts = page.locator(".js-plotly-plot")
        self.messages = 0
        self.requests = []
        page.on("request", lambda request: self.requests.append(request.url))
        page.on("websocket", lambda socket: socket.on("framesent", self._count))

    def _count(self, _frame):
        self.messages += 1

    def open(self, address):
        self.page.goto(address)
        self.wait()
        return self

    def wait(self):
        # `expect` backs off to a poll every second, which would add up over hundreds of pages.
        self.page.wait_for_function(SETTLED, polling=50, timeout=60_000)
        assert self.page.get_by_test_id("stException").all_inner_texts() == []

    def choose(self, words):
        self.page.get_by_test_id("stButtonGroup").get_by_text(words, exact=True).click()

    def go_by_menu(self, words, menu="Course"):
        self.page.locator(".st-key-top-bar").get_by_role("button", name=menu).click()
        self.page.locator(".st-key-course-menu").get_by_role("link", name=words, exact=True).click()

    def press(self, name):
        self.page.get_by_role("button", name=name).last.click()

    def download(self, name):
        with self.page.expect_download() as started:
            self.press(name)
        return started.value.path().read_bytes()


@pytest.fixture(scope="session")
def profile(browser):
    """Each tab is a visitor of its own to Streamlit, and tabs of one profile share the cache of its scripts."""
    return functools.cache(lambda locale: browser.new_context(viewport={"width": 1366, "height": 768}, locale=locale))


@pytest.fixture
def visit(profile):
    """Whatever a test does, the page must ask nothing of any other host: a lecture hall may be offline."""
    visitors = []

    def visit(address, locale="en-US"):
        visitors.append(Visitor(profile(locale).new_page()))
        return visitors[-1].open(address)

    yield visit
    for visitor in visitors:
        visitor.page.close()
    asked = {urlsplit(address).hostname for visitor in visitors for address in visitor.requests}
    assert asked <= {"127.0.0.1", None}
