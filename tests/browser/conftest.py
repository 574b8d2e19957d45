import contextlib
import os
import shutil
import socket
import subprocess
import sys
import time
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

ROOT = Path(__file__).parents[2]
OWN = ROOT / "docs/examples/trimmed_mean.py"
KEIRYO = [sys.executable, "-m", "lessons.cli", "--no-browser", "--port"]
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-sync"]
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


@contextlib.contextmanager
def serving(command, folder, **environment):
    """Start `command PORT`. Readiness is judged by the port alone, so the test makes the first request."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    process = subprocess.Popen([*command, str(port)], cwd=folder, env={**os.environ, **environment})
    try:
        for _ in range(600):
            assert process.poll() is None, "The server stopped."
            with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", port), timeout=1):
                break
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}"
    finally:
        process.kill()
        process.wait()


@pytest.fixture(scope="session")
def server(browser, tmp_path_factory):
    with serving(KEIRYO, tmp_path_factory.mktemp("elsewhere"), KEIRYO_EXPERIMENTS=str(OWN)) as address:
        yield address


@pytest.fixture(scope="session")
def brisk_server(browser):
    """With 100 replications by default, for tests of how pages render and not of what they find."""
    start = "import lessons.montecarlo.runner as r, streamlit.web.cli as cli; r.DEFAULT_REPS = 100; cli.main()"
    options = ["--server.headless=true", "--server.fileWatcherType=none", "--server.port"]
    with serving([sys.executable, "-c", start, "run", "app.py", *options], ROOT) as address:
        yield address


@pytest.fixture(params=["keiryo", "streamlit run", "wheel"])
def fresh_server(request, browser, tmp_path):
    command, folder, environment = KEIRYO, tmp_path, {}
    if request.param == "streamlit run":
        command = [sys.executable, "-m", "streamlit", "run", "app.py", "--server.headless=true", "--server.port"]
        folder = ROOT
    elif request.param == "wheel":
        subprocess.run(
            [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path], cwd=ROOT, check=True
        )
        shutil.unpack_archive(next(tmp_path.glob("*.whl")), tmp_path / "site", "zip")
        environment = {"PYTHONPATH": str(tmp_path / "site")}
    with serving(command, folder, **environment) as address:
        yield address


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
        expect(self.page.get_by_test_id("stException")).to_have_count(0)

    def choose(self, words):
        self.page.get_by_test_id("stButtonGroup").get_by_text(words, exact=True).click()

    def press(self, name):
        self.page.get_by_role("button", name=name).last.click()

    def download(self, name):
        with self.page.expect_download() as started:
            self.press(name)
        return started.value.path().read_bytes()


@pytest.fixture
def visit(browser):
    """Whatever a test does, the page must ask nothing of any other host: a lecture hall may be offline."""
    visitors = []
    with contextlib.ExitStack() as contexts:

        def visit(address, **options):
            context = contexts.enter_context(browser.new_context(viewport={"width": 1366, "height": 768}, **options))
            visitors.append(Visitor(context.new_page()))
            return visitors[-1].open(address)

        yield visit
    asked = {urlsplit(address).hostname for visitor in visitors for address in visitor.requests}
    assert asked <= {"127.0.0.1", None}
