import io
import json
import os
import shutil
import time
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from lessons.chapters import experiments
from lessons.montecarlo import Scene, measures
from lessons.studies import Store, exports, files, parts, read_study, run_study, study_from, study_text
from lessons.studies.background import Job
from lessons.studies.charts import grid_charts
from lessons.studies.report import as_report
from lessons.studies.results import results_of
from lessons.text import InputError

STORED = Path(__file__).with_name("format-1")
DOCUMENT = {"format": 1, "experiment": "weak-instruments", "reps": 600, "seed": 3}
DOCUMENT |= {"controls": {"n": 30}, "grid": {"pi": [0.1, 0.5], "instruments": [1, 4]}}


@pytest.fixture(autouse=True)
def small_parts(monkeypatch):
    monkeypatch.setattr(parts, "MOST_BLOCKS", 2)


def finished(folder, **changes):
    store = Store.open(study_from(DOCUMENT | changes), folder)
    run_study(store)
    return store


def draws_of(store, **options):
    file = io.BytesIO()
    exports.write_draws(store, file, **options)
    return pd.read_csv(io.BytesIO(file.getvalue()))


def stop_after(count):
    def progress(done, _total):
        if done == count:
            raise KeyboardInterrupt

    return progress


def test_each_cell_has_the_numbers_of_the_lesson_page(tmp_path):
    store = finished(tmp_path, estimators=["liml", "2sls"], tests=["wald"])
    tidy = pd.read_csv(io.BytesIO(exports.as_csv(results_of(store))))
    draws, tests = draws_of(store), draws_of(store, of_tests=True)
    assert set(tidy.method) == {"2sls", "liml", "wald"} and len(draws) == 2 * len(tests) == 2 * 4 * 600
    for s in store.study.cells:
        scene, here = (
            Scene(store.study.experiment, s, reps=600, seed=3),
            f"pi == {s.pi} and instruments == {s.instruments}",
        )
        figures = tidy.query(here).set_index(["method", "measure"])
        for name in ("2sls", "liml"):
            rows = draws.query(f"{here} and estimator == '{name}'")
            assert_array_equal(rows.replication, np.arange(1, 601))
            assert_array_equal(
                rows[["estimate", "se"]].T, [scene.simulation[name, "beta"], scene.simulation.se(name, "beta")]
            )
            for measure in ("bias", "rmse", "coverage", "median_bias"):
                expected = getattr(scene.performance[name, "beta"], measure)
                assert figures.loc[(name, measure), ["value", "mcse"]].tolist() == [expected.value, expected.mcse]
            assert figures.has_moments[name, "bias"] == (name == "2sls" and s.instruments == 4)
        assert figures.value["wald", "rejection"] == measures.rejects(scene.simulation, "wald").value
        assert figures.value["wald", "rejection"] == (tests.query(here).p < 0.05).mean()


def test_failures_are_counted_and_stay_in_the_draws(tmp_path):
    store = finished(tmp_path, experiment="ma-estimators", reps=250, controls={"n": 30}, grid={"theta": [0.2, 0.9]})
    results, missing = results_of(store), draws_of(store).query("estimator == 'moments'").estimate.isna().sum()
    assert sum(row.failed for row in results.rows if row.method == "moments") == missing > 50
    chart = grid_charts(results, "theta", {}, "theta", study_text("en", store.study.experiment))[0]
    assert f"{missing} (Moments)" in chart.caption


def test_a_test_that_some_cells_lack_is_reported_for_the_others(tmp_path):
    store = finished(tmp_path, experiment="dynamic-panel", reps=20, estimators=[], grid={"t": [2, 4]})
    assert {(row.cell, row.method) for row in results_of(store).rows} == {(1, "second_order"), (1, "hansen_j")}
    assert set(draws_of(store, of_tests=True).t) == {4}


def test_an_interrupted_study_neither_redoes_nor_loses_work(tmp_path):
    store = Store.open(study_from(DOCUMENT), tmp_path / "stopped")
    with pytest.raises(KeyboardInterrupt):
        run_study(store, progress=stop_after(3))
    damaged, *kept = (store.path(part) for part in store.finished())
    damaged.write_bytes(damaged.read_bytes()[:-40])
    draft = damaged.with_name(".abc" + files.UNFINISHED)
    draft.write_bytes(b"half")
    stamps, seen = [path.stat().st_mtime_ns for path in kept], []

    run_study(Store.open(study_from(DOCUMENT), store.folder), progress=lambda done, total: seen.append((done, total)))
    assert seen == [(done, 8) for done in range(2, 9)]
    assert stamps == [path.stat().st_mtime_ns for path in kept] and not draft.exists()
    assert draws_of(store).equals(draws_of(finished(tmp_path / "whole")))


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"seed": 4}, "seed is 3 there and 4 here"),
        ({"reps": 850}, "reps is 600 there"),
        ({"controls": {"n": 30, "rho": 0}}, "controls.rho is 0.8 there"),
        ({"grid": {"pi": [0.5, 0.1], "instruments": [1, 4]}}, "grid.pi"),
        ({"grid": {"instruments": [1, 4], "pi": [0.1, 0.5]}}, "grid is"),
        ({"estimators": ["ols"]}, "estimators is"),
    ],
)
def test_a_folder_refuses_another_study(tmp_path, changes, words):
    Store.open(study_from(DOCUMENT), tmp_path)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    with pytest.raises(InputError, match=words):
        Store.open(study_from(DOCUMENT | changes), tmp_path)
    assert before == {path: path.read_bytes() for path in tmp_path.iterdir()}


def test_work_is_not_finished_by_code_that_gives_other_numbers(tmp_path):
    store = Store.open(study_from(DOCUMENT), tmp_path)
    with pytest.raises(KeyboardInterrupt):
        run_study(store, progress=stop_after(1))
    old = store.study.experiment
    changed = replace(old, draw=lambda streams, s: old.draw(replace(streams, seed=0), s))
    with pytest.raises(InputError, match="does not reproduce"):
        run_study(Store.open(replace(store.study, experiment=changed), tmp_path))
    assert len(list(store.finished())) == 1


def test_a_worker_with_other_versions_is_refused(monkeypatch):
    task = parts.task(study_from(DOCUMENT), parts.Part(0, 0, 1))
    monkeypatch.setattr(parts, "VERSIONS", "numpy 1.0")
    with pytest.raises(InputError, match=r"A worker has numpy 1\.0"):
        task()


@pytest.mark.parametrize("name", ["results.csv", "study.toml", "record.json"])
def test_someone_elses_file_is_not_overwritten(tmp_path, name):
    (tmp_path / name).write_text("mine")
    with pytest.raises(InputError, match=name):
        Store.open(study_from(DOCUMENT), tmp_path)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_a_failed_write_leaves_the_old_file(tmp_path):
    files.write(tmp_path / "a", "old")
    with pytest.raises(InputError, match="No space"), files.writing(tmp_path / "a") as file:
        file.write(b"new")
        raise OSError(28, os.strerror(28))
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_folder_of_format_1_opens_whole_and_its_file_gives_the_same_numbers(tmp_path):
    folder = shutil.copytree(STORED, tmp_path / "stored")
    study = read_study((folder / "study.toml").read_bytes())
    store, fresh = Store.open(study, folder), Store.open(study, tmp_path / "fresh")
    assert json.loads((folder / "record.json").read_text())["format"] == 1
    assert list(store.finished()) == store.parts()
    run_study(fresh)
    expected = pd.read_csv(STORED / "results.csv")
    for each in (store, fresh):
        found = pd.read_csv(io.BytesIO(exports.as_csv(results_of(each))))
        joined = expected.merge(found, how="left", on=["pi", "method", "parameter", "measure"])
        assert_allclose(joined.value_y, joined.value_x, rtol=1e-9)


@pytest.mark.parametrize("experiment", list(experiments().values())[::6], ids=lambda experiment: experiment.id)
def test_tables_and_report_take_any_lesson(tmp_path, experiment):
    name, control = list(experiment.defaults.controls().items())[-1]
    store = finished(tmp_path, experiment=experiment.id, reps=20, controls={}, grid={name: list(control.ends)})
    results = results_of(store)
    latex = exports.as_latex(results, study_text("en", experiment))
    assert latex.count(r"\\") == len(results.rows) + latex.count(r"\begin{tabular}")
    assert {character for character in latex if ord(character) > 0x17F} == set()
    body = as_report(results, study_text("ja", experiment)).partition("</head>")[2]
    assert body.count("<tr>") > len(results.rows) and "<figure>" in body and "src=" not in body


def test_a_background_job_can_be_cancelled_and_resumed_and_leaves_nothing_behind(tmp_path):
    job = Job(study_from(DOCUMENT))
    job.advance()
    assert job.running
    job.cancel()
    job.advance()
    assert not job.running and job.share_done < 1
    job.resume()
    for _ in range(1200):
        job.advance()
        if job.share_done == 1:
            break
        time.sleep(0.05)
    assert draws_of(job.store).equals(draws_of(finished(tmp_path)))
    folder = job.store.folder
    del job
    assert not folder.exists()
