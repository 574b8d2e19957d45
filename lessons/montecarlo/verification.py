"""Holds every claim of an experiment against simulation at the claim's own checkpoints."""

from collections.abc import Iterator

from lessons.montecarlo.cache import SimulationCache
from lessons.montecarlo.claims import Verdict
from lessons.montecarlo.experiment import D, Experiment
from lessons.montecarlo.outcome import S
from lessons.montecarlo.runner import DEFAULT_SEED


def verify(experiment: Experiment[S, D], seed: int = DEFAULT_SEED) -> Iterator[Verdict]:
    cache = SimulationCache()
    for claim in experiment.claims:
        for settings in claim.checkpoints(experiment.defaults):
            yield claim.judge(cache.simulate(experiment, settings, claim.reps, seed))
