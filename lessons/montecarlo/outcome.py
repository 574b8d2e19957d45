"""What is kept of each replication: a few numbers, never the sample."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Generic, TypeVar

import numpy as np

from estimators import Estimate, HypothesisTest
from estimators.core.arrays import Array
from estimators.core.results import critical_value
from lessons.montecarlo.controls import BaseSettings

S = TypeVar("S", bound=BaseSettings)
# An estimator and the parameter that it estimates, such as ("ols", "beta").
Key = tuple[str, str]


@dataclass(frozen=True, eq=False)
class Estimates:
    """One estimate for each replication, NaN where it failed. `df` is that of its t interval."""

    value: Array
    se: Array | None = None
    df: float = np.inf

    @property
    def interval(self) -> tuple[Array, Array]:
        """The 95% confidence limits; NaN without a standard error."""
        margin = np.nan if self.se is None else critical_value(self.df) * self.se
        return self.value - margin, self.value + margin


def coefficient(fit: Estimate, position: int = -1) -> Estimates:
    """One coefficient of a stacked fit: by default, the last."""
    return Estimates(fit.params[..., position], fit.se[..., position], fit.df)


@dataclass(frozen=True, eq=False)
class Outcome:
    """A block's results. `extras` holds whatever else a picture or a claim needs."""

    estimates: Mapping[Key, Estimates]
    tests: Mapping[str, HypothesisTest] = field(default_factory=dict)
    extras: Mapping[str, Array] = field(default_factory=dict)


@dataclass(frozen=True, eq=False, kw_only=True)
class Simulation(Outcome, Generic[S]):
    """All blocks in order. `truth` holds each parameter's true value."""

    settings: S
    seed: int
    reps: int
    truth: Mapping[str, float]

    def __getitem__(self, key: Key) -> Array:
        return self.estimates[key].value

    def se(self, estimator: str, parameter: str) -> Array:
        se = self.estimates[estimator, parameter].se
        return np.full(self.reps, np.nan) if se is None else se

    def error(self, estimator: str, parameter: str) -> Array:
        return self[estimator, parameter] - self.truth[parameter]

    @property
    def nbytes(self) -> int:
        arrays = 2 * len(self.estimates) + len(self.tests)
        return 8 * self.reps * arrays + sum(extra.nbytes for extra in self.extras.values())


def concatenate(blocks: Sequence[Outcome]) -> Outcome:
    first = blocks[0]

    def joined(key: Key) -> Estimates:
        parts = [block.estimates[key] for block in blocks]
        errors = [part.se for part in parts if part.se is not None]
        value = np.concatenate([part.value for part in parts])
        return Estimates(value, np.concatenate(errors) if errors else None, parts[0].df)

    return Outcome(
        {key: joined(key) for key in first.estimates},
        {
            name: replace(test, stat=np.concatenate([block.tests[name].stat for block in blocks]))
            for name, test in first.tests.items()
        },
        {name: np.concatenate([block.extras[name] for block in blocks]) for name in first.extras},
    )
