"""All that a panel or a sentence may draw on: the settings, one sample, the simulation and the words."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Generic

from estimators.core.lazy import cached_property
from lessons.montecarlo import measures
from lessons.montecarlo.cache import SimulationCache
from lessons.montecarlo.controls import Value
from lessons.montecarlo.executors import Executor
from lessons.montecarlo.experiment import D, Experiment, Prediction
from lessons.montecarlo.outcome import Key, S, Simulation
from lessons.montecarlo.performance import Performance, performance
from lessons.montecarlo.runner import DEFAULT_REPS, DEFAULT_SEED, Progress, pick
from lessons.montecarlo.streams import BLOCK, Streams
from lessons.text import InputError, Text

SWEEP_BUDGET = 800


@dataclass(frozen=True, eq=False)
class Scene(Generic[S, D]):
    """`draw` is the replication on show, counted from 0."""

    experiment: Experiment[S, D]
    settings: S
    language: str = "en"
    reps: int = DEFAULT_REPS
    seed: int = DEFAULT_SEED
    draw: int = 0
    cache: SimulationCache = field(default_factory=SimulationCache)
    progress: Progress | None = None
    executor: Executor = map

    @cached_property
    def simulation(self) -> Simulation[S]:
        return self.cache.simulate(self.experiment, self.settings, self.reps, self.seed, self.progress, self.executor)

    @cached_property
    def block(self) -> D:
        """The block of samples that holds the one on show."""
        return self.experiment.draw(Streams(self.seed, self.draw // BLOCK), self.settings)

    @cached_property
    def sample(self) -> D:
        return pick(self.block, self.draw % BLOCK)

    @cached_property
    def alone(self) -> D:
        """The sample on show as a stack of one, so that a fit that fails gives NaN and not an error."""
        return pick(self.block, slice(self.draw % BLOCK, self.draw % BLOCK + 1))

    @cached_property
    def theory(self) -> Mapping[Key, Prediction]:
        return self.experiment.theory(self.settings)

    @property
    def without_moments(self) -> set[Key]:
        return {key for key, prediction in self.theory.items() if not prediction.moments}

    @cached_property
    def performance(self) -> dict[Key, Performance]:
        return {key: performance(self.simulation, *key) for key in self.simulation.estimates}

    @property
    def text(self) -> Text:
        # Kept, it would make a cycle, and the block of samples would outlive the page.
        return self.experiment.text(self.language).knowing(self.fact)

    def showing(self, draw: int) -> "Scene[S, D]":
        """With another sample on show. Whatever does not depend on that is not computed again."""
        other = replace(self, draw=draw)
        shared = ["simulation", "theory", *["block"] * (draw // BLOCK == self.draw // BLOCK)]
        vars(other).update({name: getattr(self, name) for name in shared})
        return other

    def variants(self, control: str, values: Iterable[Value], **held: Value) -> list[S]:
        """The settings with `control` at each value, less any that the model does not allow."""
        allowed = []
        for value in values:
            try:
                allowed.append(self.settings.changed({**held, control: value}))
            except InputError:
                continue
        return allowed

    def sweep(self, control: str, values: Iterable[Value], **held: Value) -> list[Simulation[S]]:
        """A simulation for each variant. They share their draws, so curves through them are smooth."""
        variants = self.variants(control, values, **held)
        # The whole sweep costs about as much as one simulation at n = SWEEP_BUDGET.
        cost = sum(int(settings.values()["n"]) * self.experiment.effort(settings) for settings in variants)
        affordable = int(self.reps * SWEEP_BUDGET // cost)
        reps = min(self.reps, max(BLOCK, affordable // BLOCK * BLOCK))
        runs = []
        for settings in variants:
            runs.append(self.cache.simulate(self.experiment, settings, reps, self.seed))
            if self.progress:
                self.progress(len(runs) / len(variants))
        return runs

    def fact(self, name: str) -> Any:
        """A number for the text: `n`, `ols.beta.sd`, `test.sargan`, `claim.attenuation` or `seen.attenuation`."""
        match name.split("."):
            case ["reps"]:
                return self.reps
            case ["test", test]:
                return measures.rejection(self.simulation.tests[test])
            case ["claim", key]:
                return next(c for c in self.experiment.claims if c.key == key).expect(self.settings)
            case ["seen", key]:
                return next(c for c in self.experiment.claims if c.key == key).observe(self.simulation)
            case [estimator, parameter, figure]:
                return getattr(self.performance[estimator, parameter], figure)
            case _:
                return getattr(self.settings, name)
