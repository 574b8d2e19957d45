import runpy
from pathlib import Path

import nbformat
import pytest

from lessons.chapters import experiments, find_experiment
from lessons.montecarlo import Scene, measures
from lessons.selfstudy.notebook import as_notebook


def run_and_compare(scene, folder):
    notebook = nbformat.reads(as_notebook(scene), as_version=4)
    nbformat.validate(notebook)
    code = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "code")
    (folder / "cells.py").write_text(code, encoding="utf-8")
    names = runpy.run_path(str(folder / "cells.py"))

    assert list(names["summary"].index) == list(scene.performance)
    for key, on_screen in scene.performance.items():
        expected = {figure: float(getattr(on_screen, figure)) for figure in names["summary"]}
        assert names["summary"].loc[key].to_dict() == pytest.approx(expected, rel=1e-9, nan_ok=True)
    for name, test in scene.simulation.tests.items():
        assert names["rejections"][name] == measures.rejection(test).value
    return code


@pytest.mark.parametrize("experiment", experiments().values(), ids=experiments())
def test_the_notebook_is_short_and_gives_the_numbers_on_screen(experiment, tmp_path):
    settings = experiment.defaults.changed({"n": experiment.defaults.n + 1})
    code = run_and_compare(Scene(experiment, settings, "ja", reps=30, seed=7), tmp_path)
    assert "def draw(" in code and "def analyse(" in code
    assert len([line for line in code.splitlines() if line]) < 130


def test_several_blocks_with_failures(tmp_path):
    experiment = find_experiment("ma-estimators")
    scene = Scene(experiment, experiment.defaults.changed({"theta": 0.9}), reps=600)
    assert "from estimators import" in run_and_compare(scene, tmp_path)
    assert scene.performance["moments", "theta"].failed > 100


def test_an_instructors_notebook_carries_its_source(own_files, tmp_path):
    own_files(Path(__file__).parents[2] / "docs/examples/trimmed_mean.py")
    experiment = find_experiment("trimmed-mean")
    own_files()
    assert "is_wild" in run_and_compare(
        Scene(experiment, experiment.defaults.changed({"wild": 0.3}), reps=300), tmp_path
    )
