"""Simulations shared by all visitors: each is computed once, and the finished ones are bounded in bytes."""

import threading
from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field
from weakref import WeakValueDictionary

from lessons.montecarlo.executors import Executor
from lessons.montecarlo.experiment import D, Experiment
from lessons.montecarlo.outcome import Outcome, S, Simulation
from lessons.montecarlo.runner import Progress, simulate
from lessons.montecarlo.shelf import Shelf
from lessons.montecarlo.streams import BLOCK


@dataclass(eq=False)
class _Underway:
    """Whoever wants a simulation runs its next block, so it goes on when the visitor who began it moves away."""

    turn: threading.Semaphore
    blocks: list[Outcome] = field(default_factory=list)
    lock: threading.Lock = field(default_factory=threading.Lock)

    def __call__(self, run_block: Callable[[int], Outcome], indices: range) -> Iterator[Outcome]:
        for index in indices:
            if index >= len(self.blocks):
                with self.lock:
                    if index == len(self.blocks):
                        with self.turn:
                            self.blocks.append(run_block(index))
            yield self.blocks[index]


class SimulationCache(Shelf):
    """At most `at_once` blocks are computed at a time, which bounds the memory that a crowd can take."""

    def __init__(self, capacity: int = 100_000_000, at_once: int = 4) -> None:
        super().__init__(capacity)
        self._underway: WeakValueDictionary[Hashable, _Underway] = WeakValueDictionary()
        self._turn = threading.Semaphore(at_once)

    def holds(self, experiment: Experiment[S, D], settings: S, reps: int, seed: int) -> bool:
        return self.get((experiment, settings, reps, seed)) is not None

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
            if (known := self.get(key)) is not None:
                return known
            if executor is map:
                # A preview is the first block of any longer run.
                first = self.get((experiment, settings, BLOCK, seed)) if reps > BLOCK else None
                executor = self._underway.setdefault(key, _Underway(self._turn, [first] if first else []))
        simulation = simulate(experiment, settings, reps=reps, seed=seed, executor=executor, progress=progress)
        self.put(key, simulation)
        return simulation
