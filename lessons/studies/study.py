"""What a study asks for, and how large a job that is."""

import itertools
import math
import time
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

from estimators.core.lazy import cached_property
from lessons.montecarlo import BaseSettings, Experiment, simulate
from lessons.montecarlo.controls import Value
from lessons.montecarlo.outcome import Key
from lessons.montecarlo.streams import BLOCK
from lessons.text import Text, shared_text
from lessons.text.catalog import read_entries

BYTES_PER_DRAW = 16


def study_text(language: str, experiment: Experiment[Any, Any] | None = None) -> Text:
    text = shared_text(language) if experiment is None else experiment.text(language)
    return replace(text, entries={**text.entries, **read_entries(Path(__file__).parent, language)})


@dataclass(frozen=True)
class Pilot:
    """What one block at the default settings reveals."""

    keys: tuple[Key, ...]
    tests: tuple[str, ...]
    seconds_per_work: float

    @property
    def estimators(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(estimator for estimator, _ in self.keys))


def work(experiment: Experiment[Any, Any], settings: BaseSettings) -> float:
    """The cost of one replication, in observations of a linear estimator."""
    return int(settings.values()["n"]) * experiment.effort(settings)


@cache
def pilot(experiment: Experiment[Any, Any]) -> Pilot:
    # The first run fills caches, which a long job pays for once.
    simulate(experiment, reps=10)
    started = time.perf_counter()
    run = simulate(experiment, reps=BLOCK)
    seconds = (time.perf_counter() - started) / (BLOCK * work(experiment, experiment.defaults))
    return Pilot(tuple(run.estimates), tuple(run.tests), seconds)


@dataclass(frozen=True)
class Study:
    """Make one with `study_from`, which checks it. Every control is in either `controls` or `grid`."""

    experiment: Experiment[Any, Any]
    controls: Mapping[str, Value]
    grid: Mapping[str, tuple[Value, ...]]
    estimators: tuple[str, ...]
    tests: tuple[str, ...]
    reps: int
    seed: int

    @cached_property
    def points(self) -> list[dict[str, Value]]:
        """The grid's combinations, its last control moving fastest."""
        return [dict(zip(self.grid, values, strict=True)) for values in itertools.product(*self.grid.values())]

    @cached_property
    def cells(self) -> list[BaseSettings]:
        return [self.experiment.defaults.changed({**self.controls, **point}) for point in self.points]

    @property
    def blocks(self) -> int:
        return math.ceil(self.reps / BLOCK)

    @property
    def replications(self) -> int:
        return self.reps * len(self.points)

    @property
    def draws(self) -> int:
        """How many estimates and test statistics are kept."""
        keys = [key for key in pilot(self.experiment).keys if key[0] in self.estimators]
        return self.replications * (len(keys) + len(self.tests))

    @property
    def size(self) -> dict[str, Any]:
        """For the text `study.size`. The time is one process's, scaled up from the pilot."""
        total = sum(work(self.experiment, cell) for cell in self.cells) * self.blocks * BLOCK
        return {
            "cells": len(self.points),
            "reps": self.reps,
            "replications": self.replications,
            "megabytes": math.ceil(self.draws * BYTES_PER_DRAW / 1e6),
            "seconds": total * pilot(self.experiment).seconds_per_work,
        }

    def describe_size(self, text: Text) -> str:
        size = self.size
        unit, length = next(
            (unit, length)
            for unit, length in (("hours", 3600), ("minutes", 60), ("seconds", 1))
            if size["seconds"] >= 2 * length or length == 1
        )
        return text("study.size", **size, time=text(f"study.{unit}", count=max(round(size["seconds"] / length), 2)))
