"""The workbench page, run without a browser."""

import logging
import tempfile

import anyio
from starlette.datastructures import Headers
from starlette.formparsers import MultiPartParser
from streamlit.testing.v1 import AppTest

from lessons.ui.workbench import model
from lessons.workbench.menus import MENUS


def script():
    from collections import defaultdict

    import streamlit as st

    from lessons.ui.link import Link
    from lessons.ui.workbench import workbench_page

    page = st.Page(lambda: None, title="A lesson", url_path="lesson")
    workbench_page(Link.arrive(), defaultdict(lambda: page))


def with_example(name="mroz"):
    app = AppTest.from_function(script, default_timeout=60).run()
    app.segmented_control(key="bench:way:en").set_value("example").run()
    return app.selectbox(key="bench:example:en").set_value(name).run()


def fit(app, formula):
    app.text_input(key="bench:formula:en").set_value(formula)
    next(button for button in app.button if button.label == "Fit").click().run()
    return app.session_state["bench"]


def test_every_models_menus_open():
    app = with_example()
    for chapter, models in MENUS.items():
        app.selectbox(key="bench:chapter:en").set_value(chapter).run()
        for name in models:
            app.pills(key=f"bench:model:{chapter}:en").set_value(name).run()
            assert not app.exception and not app.error


def test_a_bad_formula_loses_nothing_and_a_repeat_adds_no_column():
    app = with_example()
    assert len(fit(app, "lwage ~ educ").kept) == len(fit(app, "lwage ~ educ").kept) == 1
    bench = fit(app, "lwage ~ __import__('os')")
    assert "cannot contain" in app.error[0].value
    assert (len(bench.kept), bench.latest.recipe.formula) == (1, "lwage ~ educ")


def test_a_fault_of_ours_puts_none_of_the_data_in_the_log(monkeypatch, caplog):
    def broken(table, *_):
        raise KeyError(table.columns[0])

    monkeypatch.setattr(model, "fit_model", broken)
    app = with_example()
    with caplog.at_level(logging.ERROR):
        fit(app, "lwage ~ educ")
    assert "KeyError" in app.error[0].value and "KeyError" in caplog.text
    assert "inlf" not in caplog.text


def test_a_large_upload_never_reaches_a_temporary_file(monkeypatch):
    async def body():
        yield (
            b'--b\r\nContent-Disposition: form-data; name="f"; filename="f"\r\n\r\n'
            + b"1" * 5_000_000
            + b"\r\n--b--\r\n"
        )

    monkeypatch.delattr(tempfile, "TemporaryFile")
    form = anyio.run(MultiPartParser(Headers({"content-type": "multipart/form-data; boundary=b"}), body()).parse)
    assert form["f"].size == 5_000_000
