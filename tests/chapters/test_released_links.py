"""A released link keeps its numbers. The file holds the medians of 20 replications with seed 1, from commit d34ffc0."""

import json
from pathlib import Path

import numpy as np
import pytest

from lessons.chapters import find_experiment
from lessons.montecarlo import simulate

RELEASED = json.loads(Path(__file__).with_name("released_figures.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", RELEASED)
def test_a_released_link_opens_the_same_view_with_the_same_numbers(name):
    experiment, released = find_experiment(name), RELEASED[name]
    assert experiment.defaults.changed(released["controls"]) == experiment.defaults
    assert next(iter(experiment.views)) == released["views"][0] and set(released["views"]) <= set(experiment.views)
    run = simulate(experiment, experiment.defaults, reps=20, seed=1)
    draws = {".".join(key): found.value for key, found in run.estimates.items()}
    draws |= {f"test.{key}": test.stat for key, test in run.tests.items()}
    medians = {key: np.nanmedian(draws[key]) for key in released["medians"]}
    # Numerical searches stop at slightly different points on different processors.
    assert medians == pytest.approx(released["medians"], rel=1e-4, abs=1e-6)
