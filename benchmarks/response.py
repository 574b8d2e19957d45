"""From moving a slider to the redrawn charts, in Chromium, as a multiple of the same on a bare Streamlit page.

Each move asks for settings that the server has not seen. The clock runs in the page, from the key press to the first
frame in which the charts have changed. A slow experiment shows its first block there, and is whole later.
The bare page is timed again after each experiment.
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
from lessons.montecarlo import Experiment, Scene
from lessons.montecarlo.controls import Range

MOVES = 3
MEDIAN_TARGET, SLOWEST_TARGET = 2, 5
SETTLED = """() => document.querySelector("[data-test-script-state=notRunning] .js-plotly-plot .scatterlayer")
    && !document.querySelector("[data-stale=true], [data-testid=stSkeleton]")"""
STOPWATCH = """() => {
    // Streamlit keeps a replaced chart, hidden, until the run ends.
    const charts = () => [...document.querySelectorAll(".js-plotly-plot")].filter((chart) => chart.offsetParent);
    const before = charts().map((chart) => chart.data);
    window.stopwatch = new Promise((resolve) => addEventListener("keydown", ({ timeStamp }) => {
        const painted = () => new Promise((done) => setTimeout(() => done((performance.now() - timeStamp) / 1000)));
        let first;
        const look = () => {
            const now = charts();
            const drawn = now.filter((chart) => chart.querySelector(".main-svg"));
            const changed = drawn.filter((chart) => !before.includes(chart.data)).length;
            const ended = document.querySelector("[data-test-script-state=notRunning]");
            const whole = changed && ended && drawn.length === before.length;
            if (whole || changed === before.length) first ??= painted();
            if (whole) resolve(Promise.all([first, painted()]));
            else requestAnimationFrame(look);
        };
        look();
    }, { once: true, capture: true }));
}"""
READING = "Promise.race([window.stopwatch, new Promise((_, fail) => setTimeout(fail, 30e3, 'No chart changed'))])"


def seconds_per_move(page: Page, slider: int, key: str) -> tuple[float, float]:
    """Until the charts are redrawn, and until the page is whole."""
    readings = []
    for _ in range(MOVES):
        page.wait_for_function(SETTLED, polling=50, timeout=120_000)
        page.wait_for_timeout(250)
        page.get_by_role("slider").nth(slider).focus()
        page.evaluate(STOPWATCH)
        page.keyboard.press(key)
        readings.append(page.evaluate(READING))
    redrawn, whole = map(statistics.median, zip(*readings, strict=True))
    return redrawn, whole


def move_of(experiment: Experiment[Any, Any]) -> tuple[int, str]:
    """The first slider after n that has room for the moves and changes a chart with each, or else n."""
    defaults = experiment.defaults

    def charts(changes: dict[str, float]) -> list[dict[str, Any]]:
        scene = Scene(experiment, defaults.changed(changes), reps=20)
        return [panel(scene).plain() for panel in next(iter(experiment.views.values()))]

    sliders = [(name, getattr(defaults, name), c) for name, c in defaults.controls().items() if isinstance(c, Range)]
    for position, (name, value, control) in enumerate(sliders):
        step = control.step if control.high - value >= value - control.low else -control.step
        if position and control.low <= value + MOVES * step <= control.high:
            seen = (charts({name: round(value + move * step, 6)}) for move in range(MOVES + 1))
            if all(before != after for before, after in itertools.pairwise(seen)):
                return position, "ArrowRight" if step > 0 else "ArrowLeft"
    return 0, "ArrowRight"


def main(names: list[str]) -> int:
    ratios, bare = {}, streamlit_run(Path(__file__).with_name("bare_page.py"))
    with serving(KEIRYO) as (app, _), serving(bare) as (yardstick, _), sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        page, bare_page = (browser.new_page(viewport={"width": 1366, "height": 768}) for _ in range(2))
        bare_page.goto(yardstick)
        keys = itertools.cycle(("ArrowRight", "ArrowLeft"))
        print(f"{'':26}{'redrawn':>8}{'whole':>8}{'bare':>9}")
        for chapter in chapters():
            for position, experiment in enumerate(e for e in chapter.experiments if e.id in names or not names):
                if not position:
                    page.goto(f"{app}/{chapter.page}?experiment={experiment.id}&lang=en")
                page.get_by_role("radio", name=experiment.title("en"), exact=True).first.click()
                page.get_by_text(experiment.text("en")("question"), exact=True).wait_for()
                redrawn, whole = seconds_per_move(page, *move_of(experiment))
                floor, _ = seconds_per_move(bare_page, 0, next(keys))
                ratios[experiment.id] = redrawn / floor
                print(f"{experiment.id:26}{redrawn / floor:7.1f}x{whole / floor:7.1f}x{floor:7.2f} s", flush=True)
    median, slowest = statistics.median(ratios.values()), max(ratios, key=ratios.__getitem__)
    print(f"Median {median:.1f}x (target {MEDIAN_TARGET}); {slowest} {ratios[slowest]:.1f}x (target {SLOWEST_TARGET})")
    return int(median > MEDIAN_TARGET or ratios[slowest] > SLOWEST_TARGET)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
