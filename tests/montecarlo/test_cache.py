import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from lessons.chapters import find_experiment
from lessons.montecarlo import Scene, Streams, simulate, streams
from lessons.montecarlo.cache import SimulationCache
from lessons.montecarlo.shelf import Shelf

PLAIN = find_experiment("endogeneity")


@pytest.fixture
def counted():
    blocks = []

    def draw(source, settings):
        blocks.append(source.block)
        return PLAIN.draw(source, settings)

    return replace(PLAIN, draw=draw), blocks


def test_a_crowd_computes_each_block_once_even_if_the_first_visitor_leaves(counted):
    (experiment, blocks), cache, together = counted, SimulationCache(), threading.Barrier(8)

    def visit(number):
        def progress(done):
            if done == 0.25:
                together.wait(timeout=60)
            if done == 0.5 and number == 0:
                raise InterruptedError

        return cache.simulate(experiment, PLAIN.defaults, 1000, 1, progress)

    with ThreadPoolExecutor(8) as threads:
        leaver, *others = (threads.submit(visit, number) for number in range(8))
    assert isinstance(leaver.exception(), InterruptedError) and blocks == [0, 1, 2, 3]
    for other in others:
        assert_array_equal(other.result()["ols", "beta"], simulate(PLAIN, reps=1000)["ols", "beta"])


def test_a_preview_is_the_first_block_of_the_whole(counted):
    (experiment, blocks), cache = counted, SimulationCache()
    cache.simulate(experiment, PLAIN.defaults, 250, 1)
    whole = cache.simulate(experiment, PLAIN.defaults, 600, 1)
    assert blocks == [0, 1, 2]
    assert_array_equal(whole["ols", "beta"], simulate(PLAIN, reps=600)["ols", "beta"])
    assert len(cache.simulate(experiment, PLAIN.defaults, 100, 1)["ols", "beta"]) == 100


def test_one_visitors_slow_simulation_does_not_hold_up_anothers():
    cache, started, finish = SimulationCache(), threading.Event(), threading.Event()

    def endless_draw(source, settings):
        started.set()
        finish.wait()
        return PLAIN.draw(source, settings)

    slow = Scene(replace(PLAIN, draw=endless_draw), PLAIN.defaults, reps=10, cache=cache)
    with ThreadPoolExecutor(2) as threads:
        threads.submit(lambda: slow.simulation)
        started.wait()
        try:
            assert (
                threads.submit(lambda: Scene(PLAIN, PLAIN.defaults, reps=20, cache=cache).simulation).result(60).reps
                == 20
            )
        finally:
            finish.set()


def test_remembered_normals_are_the_ones_that_would_be_drawn(monkeypatch):
    monkeypatch.setattr(streams, "NORMALS", shelf := Shelf(10_000_000))
    for seed, block, name, n in [
        (1, 0, "e", 30),
        (1, 0, "e", 30),
        (1, 0, "e", 9),
        (1, 0, "e", 70),
        (1, 1, "e", 9),
        (2, 0, "e", 9),
        (1, 0, "x", 9),
    ]:
        drawn = Streams(seed, block).normal(name, n)
        assert_array_equal(drawn, Streams(seed, block).draw(name, n, np.random.Generator.standard_normal))
        drawn += 1
    assert shelf.nbytes == 8 * 250 * (70 + 3 * 9)
