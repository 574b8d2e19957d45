"""An experiment as a Jupyter notebook. Its steps are the lesson's own source, so its numbers are the page's."""

import json
import re
from collections.abc import Iterator
from typing import Any

from lessons.chapters.own_lesson import OwnExperiment
from lessons.chapters.shared.path_lesson import PathSettings
from lessons.charts.tables import as_markdown, performance_tables, tests_table
from lessons.montecarlo import Scene
from lessons.montecarlo.streams import BLOCK
from lessons.selfstudy import with_selfstudy
from lessons.selfstudy.excerpt import Excerpt

ONE_BLOCK = """first_block = draw(Streams(seed, 0), settings)
{name: variable.shape for name, variable in first_block._asdict().items()}"""
REPEAT = f"""outcomes = []
for start in range(0, reps, {BLOCK}):
    samples = draw(Streams(seed, start // {BLOCK}), settings)
    outcomes.append(analyse(pick(samples, slice(reps - start)), settings))
everything = concatenate(outcomes)"""
SUMMARISE = """figures = {}
for (estimator, parameter), found in everything.estimates.items():
    true_value, (lower, upper) = true_values[parameter], found.interval
    error = pd.Series(found.value - true_value).replace([-np.inf, np.inf], np.nan)
    covered = pd.Series((lower <= true_value) & (true_value <= upper))[~np.isnan(lower)]
    figures[estimator, parameter] = {
        "bias": error.mean(),
        "sd": error.std(),
        "rmse": (error**2).mean() ** 0.5,
        "median_bias": error.median(),
        "coverage": covered.mean(),
        "failed": error.isna().sum(),
    }
summary = pd.DataFrame(figures).T
summary"""
REJECTIONS = """p_values = {name: pd.Series(test.p).dropna() for name, test in everything.tests.items()}
rejections = pd.Series({name: (p < 0.05).mean() for name, p in p_values.items()})
rejections"""
PICTURE = """shown = {0!r}
piles = pd.DataFrame({{name: found.value for (name, of), found in everything.estimates.items() if of == shown}})
central = piles.where((piles >= piles.quantile(0.01)) & (piles <= piles.quantile(0.99)))
px.histogram(central, barmode="overlay").add_vline(true_values[shown], line_dash="dash")"""


def as_notebook(scene: Scene[Any, Any]) -> str:
    cells: list[dict[str, Any]] = [
        {"cell_type": kind, "id": f"cell-{number}", "metadata": {}, "source": source.strip().splitlines(keepends=True)}
        | ({"execution_count": None, "outputs": []} if kind == "code" else {})
        for number, (kind, source) in enumerate(_cells(scene))
    ]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    notebook = {"cells": cells, "metadata": {"kernelspec": kernel}, "nbformat": 4, "nbformat_minor": 5}
    return json.dumps(notebook, ensure_ascii=False, indent=1)


def _cells(scene: Scene[Any, Any]) -> Iterator[tuple[str, str]]:
    experiment, run, text = scene.experiment, scene.simulation, with_selfstudy(scene.text)
    imports, settings, draw, analyse = _steps(scene)
    model = f"$${experiment.model}$$" if experiment.model else ""
    yield "markdown", "\n\n".join([f"# {text('title')}", text("question"), model, text("notebook.opening")])
    yield "code", imports

    truth = {name: float(value) for name, value in run.truth.items()}
    yield "markdown", text("notebook.settings")
    yield "code", f"settings = {settings}\nreps, seed = {run.reps}, {run.seed}\ntrue_values = {truth}"
    if isinstance(scene.settings, PathSettings):
        yield "markdown", text("notebook.paths")
        yield "code", "pd.Series(settings.world.paths)"
    yield "markdown", text("notebook.draw", block=BLOCK)
    yield "code", f"{draw}\n\n\n{ONE_BLOCK}"
    yield "markdown", text("notebook.estimate")
    yield "code", analyse
    yield "markdown", text("notebook.repeat")
    yield "code", REPEAT

    yield "markdown", text("notebook.summarise")
    yield "code", SUMMARISE
    if run.tests:
        yield "code", REJECTIONS
    tables = [as_markdown(table) for table in (*performance_tables(scene), tests_table(scene)) if table.rows]
    yield "markdown", "\n\n".join([text("notebook.on_screen"), *tables])
    yield "markdown", text("notebook.picture")
    yield "code", PICTURE.format(next(iter(run.estimates))[1])


def _steps(scene: Scene[Any, Any]) -> tuple[str, str, str, str]:
    """The imports, the settings, and the source that defines `draw` and `analyse`."""
    experiment, excerpt = scene.experiment, Excerpt()
    for spelled in ("numpy as np", "pandas as pd", "plotly.express as px"):
        excerpt.require_module(spelled)
    excerpt.require("lessons.montecarlo", "Streams")
    excerpt.require("lessons.montecarlo.outcome", "concatenate")
    excerpt.require("lessons.montecarlo.runner", "pick")
    if isinstance(experiment, OwnExperiment):
        return (
            f"{excerpt.imports}\n\n{experiment.file.source}",
            f"LESSON.defaults.changed({scene.settings.values()})",
            "draw = LESSON.draw",
            "analyse = LESSON.analyse",
        )
    kind = type(scene.settings)
    excerpt.require(kind.__module__, kind.__name__)
    draw, analyse = (_compact(excerpt.take(step)) for step in (experiment.draw, experiment.analyse))
    return excerpt.imports, repr(scene.settings), draw, analyse


def _compact(source: str) -> str:
    """Constants go on consecutive lines."""
    return re.sub(r"(?m)^([A-Z][A-Z_\d, ]* = .*)\n\n\n(?=[A-Z][A-Z_\d, ]* = )", r"\1\n", source)
