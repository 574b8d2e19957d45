"""Whole pages, run without a browser."""

import gc
import weakref

import pytest
from streamlit.testing.v1 import AppTest

from lessons.chapters import chapters
from lessons.montecarlo import Scene
from lessons.ui import experiment_page
from lessons.ui.plots import ChartRow

PLACED = [
    pytest.param(c.page, e, side, language, id=f"{e.id}-{language}", marks=marks)
    for c in chapters()
    for e in c.experiments
    for side, language, marks in ((0, "en", ()), (-1, "ja", pytest.mark.thorough if e.position % 4 != 1 else ()))
]


def script(page):
    from lessons.chapters import COURSE
    from lessons.ui.chapter_page import chapter_page
    from lessons.ui.link import Link

    chapter_page(COURSE[page], Link.arrive())


def open_link(page, **parameters):
    app = AppTest.from_function(script, args=(page,), default_timeout=120)
    app.query_params.update({name: str(value) for name, value in {"reps": 100, **parameters}.items()})
    app.run()
    assert not app.exception
    return app


@pytest.mark.parametrize(("page", "experiment", "side", "language"), PLACED)
def test_every_control_at_its_lowest_and_at_its_highest(page, experiment, side, language):
    """Each end alone is computed in tests/chapters. Together they may clash, which the page must then explain."""
    ends = {name: control.ends[side] for name, control in experiment.defaults.controls().items()}
    app = open_link(page, experiment=experiment.id, lang=language, **ends)
    assert not app.warning and ends.items() <= app.session_state["state"].items()
    assert bool(app.get("plotly_chart")) != bool(app.error)


@pytest.mark.parametrize(
    ("parameters", "words"),
    [
        ({"rho": 7}, "`rho` = `7` is out of range"),
        ({"n": 3}, "too small"),
        ({"n": "many", "lang": "ja"}, "数値を指定"),
        ({"reps": 10**9}, "10,000"),
        ({"seed": -1}, "`seed`"),
        ({"view": "pie"}, "`pie`"),
        ({"lang": "fr"}, "`en, ja`"),
        ({"mode": "cinema"}, "`cinema`"),
        ({"pin": "rho:7"}, "In `pin`: `rho` = `7` is out of range"),
        ({"pin": "n:20,instruments:30"}, "at least 32 observations"),
        ({"pin": "nonsense"}, "no control `nonsense`"),
        ({"colour": "red"}, "no control `colour`"),
        ({"experiment": "nothing"}, "no experiment `nothing`"),
    ],
)
def test_a_bad_link_says_why_and_still_shows_a_lesson(parameters, words):
    app = open_link("iv", **{"experiment": "two-stage", **parameters})
    assert words in app.warning[0].value
    assert app.get("plotly_chart")


def test_the_good_parts_of_a_bad_link_are_kept():
    state = open_link("iv", experiment="two-stage", rho=7, n=123, pi=0.333).session_state["state"]
    assert (state["rho"], state["n"], state["pi"]) == (0.7, 123, 0.333)


def test_controls_that_clash_are_explained_and_can_be_mended():
    app = open_link("iv", experiment="two-stage", n=20, instruments=30)
    assert "at least 32 observations" in app.error[0].value
    app.slider(key="two-stage:instruments:en").set_value(5).run()
    assert not app.error
    assert app.get("plotly_chart")


def test_a_slow_view_shows_a_preview_and_ends_with_every_replication(monkeypatch):
    shown, show = [], ChartRow.show
    monkeypatch.setattr(ChartRow, "show", lambda row, charts: (shown.append(charts[-1].title), show(row, charts)))
    monkeypatch.setattr(experiment_page, "PREVIEW_SECONDS", -1)
    app = open_link("iv", experiment="endogeneity", reps=1000, seed=77)
    assert shown == ["250 samples", "1,000 samples"] and len(app.get("plotly_chart")) == 2
    assert "##### 1,000 samples" in [markdown.value for markdown in app.markdown]
    app.run()
    assert shown[2:] == ["1,000 samples"]


@pytest.mark.parametrize("parameters", [{}, {"pin": "n:50"}, {"mode": "present"}])
def test_a_finished_page_holds_no_block_of_samples(parameters, monkeypatch):
    """At a large n a block is tens of megabytes, for each visitor. The server seldom collects cycles."""
    blocks, draw = [], Scene.block.func

    def watched(scene):
        block = draw(scene)
        blocks.append(weakref.ref(block.y))
        return block

    monkeypatch.setattr(vars(Scene)["block"], "func", watched)
    gc.disable()
    try:
        app = open_link("iv", experiment="weak-instruments", **parameters)
        assert blocks and app.get("plotly_chart") and all(block() is None for block in blocks)
    finally:
        gc.enable()
