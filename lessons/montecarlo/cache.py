"""Finished simulations, shared by all visitors and bounded in bytes."""

import threading
from collections import OrderedDict
from collections.abc import Hashable
from typing import Any

from lessons.montecarlo.executors import Executor
from lessons.montecarlo.experiment import D, Experiment
from lessons.montecarlo.outcome import S, Simulation
from lessons.montecarlo.runner import Progress, simulate


class SimulationCache:
    def __init__(self, capacity: int = 100_000_000) -> None:
        self.capacity = capacity
        self.nbytes = 0
        self._entries: OrderedDict[Hashable, Simulation[Any]] = OrderedDict()
        self._lock = threading.Lock()

    def simulate(
        self,
        experiment: Experiment[S, D],
        settings: S,
        reps: int,
        seed: int,
        progress: Progress | None = None,
        executor: Executor = map,
    ) -> Simulation[S]:
        key = (experiment, settings, reps, seed)
        with self._lock:
            if key in self._entries:
                self._entries.move_to_end(key)
                return self._entries[key]
        simulation = simulate(experiment, settings, reps=reps, seed=seed, executor=executor, progress=progress)
        with self._lock:
            if key not in self._entries:
                self._entries[key] = simulation
                self.nbytes += simulation.nbytes
            while self.nbytes > self.capacity:
                self.nbytes -= self._entries.popitem(last=False)[1].nbytes
        return simulation
