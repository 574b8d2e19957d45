from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from lessons.chapters import find_experiment
from lessons.charts.tables import performance_tables
from lessons.montecarlo import Scene, Streams, simulate
from lessons.montecarlo.cache import SimulationCache
from lessons.montecarlo.executors import local_processes
from lessons.text import InputError

EXPERIMENT = find_experiment("measurement-error")
KEY = ("iv", "beta")


def test_results_do_not_depend_on_the_number_of_workers():
    with local_processes(2) as executor:
        parallel = simulate(EXPERIMENT, reps=900, seed=5, executor=executor)
    assert_array_equal(parallel[KEY], simulate(EXPERIMENT, reps=900, seed=5)[KEY])


def test_more_replications_extend_fewer():
    few, many = simulate(EXPERIMENT, reps=251), simulate(EXPERIMENT, reps=600)
    assert_allclose(many[KEY][:251], few[KEY], rtol=1e-12)
    assert len(np.unique(many[KEY])) == 600


def test_seeds_blocks_and_variables_have_unrelated_draws():
    draws = [Streams(seed, block).normal(name, 40) for seed in (1, 2) for block in (1, 2) for name in "xu"]
    correlations = np.corrcoef([draw.ravel() for draw in draws]) - np.eye(8)
    assert np.abs(correlations).max() < 4.5 / np.sqrt(draws[0].size)


def test_a_larger_n_extends_each_sample():
    assert_array_equal(Streams(1, 0).normal("x", 50)[:, :20], Streams(1, 0).normal("x", 20))


def test_moving_a_control_keeps_the_draws():
    low, high = (simulate(EXPERIMENT, EXPERIMENT.defaults.changed({"beta": beta})) for beta in (1, 2))
    assert_allclose(high["ols_true", "beta"] - low["ols_true", "beta"], 1)


def test_a_shared_link_keeps_its_numbers():
    """Seed 1 as released. The expected draws are rebuilt from NumPy alone."""
    sequence = np.random.SeedSequence(1, spawn_key=(3, 2363233923))
    assert_array_equal(Streams(1, 3).normal("x", 4), np.random.default_rng(sequence).standard_normal((4, 250)).T)


def test_the_sample_on_show_is_one_of_the_replications():
    scene = Scene(EXPERIMENT, EXPERIMENT.defaults, draw=613)
    slope = np.polyfit(scene.sample.x, scene.sample.y, 1)[0]
    assert_allclose(scene.simulation["ols", "beta"][613], slope)


def test_failed_replications_are_counted_and_shown():
    def draw_with_a_constant_x(streams, settings):
        sample = EXPERIMENT.draw(streams, settings)
        sample.x[::50] = 1.0
        return sample

    scene = Scene(replace(EXPERIMENT, draw=draw_with_a_constant_x), EXPERIMENT.defaults, reps=500)
    row, intact = scene.performance["ols", "beta"], simulate(EXPERIMENT, reps=500)["ols", "beta"]
    assert (row.failed, row.coverage.trials) == (10, 490)
    assert_allclose(row.mean.value, np.delete(intact, np.s_[::50]).mean())
    assert performance_tables(scene)[0].rows[0][-1] == "10"
    assert "Failed replications: 10 (OLS)" in EXPERIMENT.views["samples"][1](scene).caption
    lower, upper = (limit[:60] for limit in scene.simulation.estimates["ols", "beta"].interval)
    assert EXPERIMENT.views["intervals"][0](scene).facts["missed"] == ((lower > 1) | (upper < 1)).sum() == 58


@pytest.mark.parametrize(
    ("options", "code"),
    [
        ({"reps": 0}, "out_of_range"),
        ({"reps": 10**7}, "out_of_range"),
        ({"seed": -1}, "out_of_range"),
        ({"reps": 10**6, "settings": EXPERIMENT.defaults.changed({"n": 5000})}, "too_much_work"),
    ],
)
def test_sizes_past_the_limits_are_refused_before_any_work(options, code):
    with pytest.raises(InputError) as error:
        simulate(replace(EXPERIMENT, draw=None), **options)
    assert error.value.code == code


def test_the_cache_forgets_what_was_used_least_recently():
    cache = SimulationCache(capacity=2 * simulate(EXPERIMENT, reps=100).nbytes)

    def run(seed):
        return cache.simulate(EXPERIMENT, EXPERIMENT.defaults, 100, seed)

    first, second = run(1), run(2)
    assert run(1) is first
    run(3)
    assert run(1) is first
    assert run(2) is not second
    assert cache.nbytes <= cache.capacity
