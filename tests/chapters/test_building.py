import json

import numpy as np
import pytest

from lessons.chapters import experiments, find_experiment
from lessons.charts import building
from lessons.montecarlo import Scene


@pytest.mark.parametrize("experiment", experiments().values(), ids=experiments())
def test_each_sample_has_its_own_picture_and_each_estimate_its_bin(experiment, monkeypatch):
    monkeypatch.setattr(building, "PICTURED", 2)
    scene = Scene(experiment, experiment.defaults, reps=30)
    first, second = building.portraits(scene)
    assert json.dumps(first.plain(), allow_nan=False) != json.dumps(second.plain(), allow_nan=False)
    assert first.x.window == second.x.window

    piles = json.loads(json.dumps(building.piles(scene, first), allow_nan=False))
    draws = next(iter(scene.simulation.estimates.values())).value
    counts = np.histogram(draws, piles[0]["bins"], piles[0]["window"])[0]
    assert [piles[0]["rows"][0]["bins"].count(place) for place in range(len(counts))] == counts.tolist()
    assert piles[0]["rows"][0]["bins"].count(None) == np.isnan(draws).sum()


def test_estimators_that_differ_only_in_their_errors_share_a_pile():
    scene = Scene(experiment := find_experiment("heteroskedasticity"), experiment.defaults, reps=30)
    rows = building.piles(scene, experiment.views["samples"][0](scene))[0]["rows"]
    assert [row["label"] for row in rows] == ["OLS", "GLS", "Feasible GLS"]
