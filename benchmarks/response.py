"""From moving a slider to the redrawn charts, in Chromium, as a multiple of the same on a bare Streamlit page.

Each move asks for settings that the server has not seen. The clock runs in the page, from the key press to the first
frame in which the charts have changed and none is still to come. The bare page is timed again after each experiment.
"""

import itertools
import shutil
import statistics
import sys
from pathlib import Path
from typing import Any

from playwright.sync_api import Page, sync_playwright

from benchmarks.serving import KEIRYO, QUIET, serving, streamlit_run
from lessons.chapters import chapters
from lessons.montecarlo import Experiment
from lessons.montecarlo.controls import Range

MOVES = 3
MEDIAN_TARGET, SLOWEST_TARGET = 2, 5
SETTLED = """() => document.querySelector("[data-test-script-state=notRunning] .js-plotly-plot .scatterlayer")
    && !document.querySelector("[data-stale=true], [data-testid=stSkeleton]")"""
STOPWATCH = """() => {
    const charts = () => [...document.querySelectorAll(".js-plotly-plot")];
    const before = charts().map((chart) => chart.data);
    window.stopwatch = new Promise((resolve) => addEventListener("keydown", ({ timeStamp }) => {
        const look = () => {
            const now = charts();
            const changed = now.filter((chart, i) => chart.data !== before[i] && chart.querySelector(".main-svg"));
            const stale = now.some((chart) => chart.closest("[data-stale=true]"));
            const ended = document.querySelector("[data-test-script-state=notRunning]");
            if (changed.length === before.length || (changed.length && ended && !stale && now.length === before.length))
                setTimeout(() => resolve((performance.now() - timeStamp) / 1000));
            else requestAnimationFrame(look);
        };
        look();
    }, { once: true, capture: true }));
}"""


def seconds_per_move(page: Page, slider: int, key: str) -> float:
    seconds = []
    for _ in range(MOVES):
        page.wait_for_function(SETTLED, polling=50, timeout=120_000)
        page.wait_for_timeout(250)
        handle = page.get_by_role("slider").nth(slider)
        handle.focus()
        page.evaluate(STOPWATCH)
        page.keyboard.press(key)
        seconds.append(page.evaluate("Promise.race([window.stopwatch, new Promise(r => setTimeout(r, 60e3, 60))])"))
    return statistics.median(seconds)


def move_of(experiment: Experiment[Any, Any]) -> tuple[int, str]:
    """The first slider after n that has room for the moves, or else n."""
    defaults = experiment.defaults
    sliders = [(getattr(defaults, name), c) for name, c in defaults.controls().items() if isinstance(c, Range)]
    for position, (value, control) in enumerate(sliders):
        room = max(control.high - value, value - control.low)
        if position and room >= MOVES * control.step:
            return position, "ArrowRight" if room == control.high - value else "ArrowLeft"
    return 0, "ArrowRight"


def main(names: list[str]) -> int:
    ratios, bare = {}, streamlit_run(Path(__file__).with_name("bare_page.py"))
    with serving(KEIRYO) as (app, _), serving(bare) as (yardstick, _), sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        page, bare_page = (browser.new_page(viewport={"width": 1366, "height": 768}) for _ in range(2))
        bare_page.goto(yardstick)
        keys = itertools.cycle(("ArrowRight", "ArrowLeft"))
        for chapter in chapters():
            for position, experiment in enumerate(e for e in chapter.experiments if e.id in names or not names):
                if not position:
                    page.goto(f"{app}/{chapter.page}?experiment={experiment.id}&lang=en")
                page.get_by_role("radio", name=experiment.title("en"), exact=True).first.click()
                page.get_by_text(experiment.text("en")("question"), exact=True).wait_for()
                taken, floor = seconds_per_move(page, *move_of(experiment)), seconds_per_move(bare_page, 0, next(keys))
                ratios[experiment.id] = taken / floor
                print(f"{experiment.id:26}{taken:7.2f} s{taken / floor:6.1f}x  (bare: {floor:.2f} s)", flush=True)
    median, slowest = statistics.median(ratios.values()), max(ratios, key=ratios.__getitem__)
    print(f"Median {median:.1f}x (target {MEDIAN_TARGET}); {slowest} {ratios[slowest]:.1f}x (target {SLOWEST_TARGET})")
    return int(median > MEDIAN_TARGET or ratios[slowest] > SLOWEST_TARGET)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
