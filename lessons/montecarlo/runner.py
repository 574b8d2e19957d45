"""Runs an experiment in blocks of replications. The result does not depend on the executor."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

from lessons.montecarlo.controls import Range
from lessons.montecarlo.executors import Executor
from lessons.montecarlo.experiment import D, Experiment
from lessons.montecarlo.outcome import Outcome, S, Simulation, concatenate
from lessons.montecarlo.streams import BLOCK, Streams
from lessons.text import InputError

DEFAULT_SEED = 1
DEFAULT_REPS = 2000
SEED = Range(0, 2**32 - 1, whole=True)
REPS = Range(10, 1_000_000, whole=True)
MOST_OBSERVATIONS = 1_000_000_000

# Called with the share of the work that is done.
Progress = Callable[[float], object]


def simulate(
    experiment: Experiment[S, D],
    settings: S | None = None,
    *,
    reps: int = DEFAULT_REPS,
    seed: int = DEFAULT_SEED,
    executor: Executor = map,
    progress: Progress | None = None,
) -> Simulation[S]:
    settings = experiment.defaults if settings is None else settings
    reps, seed = REPS.read("reps", reps), SEED.read("seed", seed)
    observations = int(settings.values()["n"]) * reps
    if observations > MOST_OBSERVATIONS:
        raise InputError("too_much_work", size=observations, most=MOST_OBSERVATIONS)

    indices = range(math.ceil(reps / BLOCK))
    blocks = []
    for block in executor(block_runner(experiment, settings, seed, reps), indices):
        blocks.append(block)
        if progress:
            progress(len(blocks) / len(indices))
    whole = concatenate(blocks)
    truth = experiment.truth(settings)
    return Simulation(whole.estimates, whole.tests, whole.extras, settings=settings, seed=seed, reps=reps, truth=truth)


def block_runner(experiment: Experiment[S, D], settings: S, seed: int, reps: int) -> Callable[[int], Outcome]:
    # `draw` is unpickled before `settings`. For an instructor's file, that is what defines their class on a worker.
    return partial(_run_block, experiment.draw, experiment.analyse, settings, seed, reps)


def _run_block(
    draw: Callable[[Streams, S], D],
    analyse: Callable[[D, S], Outcome],
    settings: S,
    seed: int,
    reps: int,
    block: int,
) -> Outcome:
    # The last block is drawn whole and then cut, so more replications only add to the earlier ones.
    return analyse(pick(draw(Streams(seed, block), settings), slice(reps - block * BLOCK)), settings)


def pick(samples: D, index: int | slice) -> D:
    """Some of a block's samples, or one."""
    make: Any = type(samples)
    return make(*(variable[index] for variable in samples))
