"""A claim is a prediction of theory, computed from the controls alone and held against simulation."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Generic

from lessons.montecarlo.controls import Value
from lessons.montecarlo.measures import Measured
from lessons.montecarlo.outcome import S, Simulation

# A true claim strays this many MCSEs once in about 150,000 checks, so hundreds can be checked at once.
TOLERANCE = 4.5
EXACT_REPS = 10_000
LARGE_SAMPLE_REPS = 1_000

Changes = Mapping[str, Value]
Checkpoints = tuple[Changes, ...]


@dataclass(frozen=True)
class Claim(Generic[S]):
    """`observe(simulation)` should equal `expect(settings)` wherever `when(settings)` is true.

    large_n  for a large-sample claim, the n at which it is checked; None when it is exact at any n
    at       the changes to the default settings under which `verify` checks it
    mistake  a tempting wrong formula, which the same checks must be sharp enough to reject
    """

    key: str
    observe: Callable[[Simulation[S]], Measured]
    expect: Callable[[S], float]
    when: Callable[[S], bool] = lambda _: True
    large_n: int | None = None
    at: Checkpoints = ({},)
    mistake: Callable[[S], float] | None = None

    @property
    def reps(self) -> int:
        return EXACT_REPS if self.large_n is None else LARGE_SAMPLE_REPS

    def checkpoints(self, defaults: S) -> list[S]:
        size = {} if self.large_n is None else {"n": self.large_n}
        return [defaults.changed({**changes, **size}) for changes in self.at]

    def judge(self, simulation: Simulation[S]) -> "Verdict":
        return Verdict(self, simulation.settings, float(self.expect(simulation.settings)), self.observe(simulation))


@dataclass(frozen=True)
class Verdict:
    claim: Claim[Any]
    settings: Any
    expected: float
    observed: Measured

    @property
    def mcse(self) -> float:
        if self.observed.trials is None:
            return self.observed.mcse
        # A proportion observed as 0 or 1 has an estimated MCSE of zero; the claimed one's then serves.
        under_claim = math.sqrt(max(self.expected * (1 - self.expected), 0) / self.observed.trials)
        return max(self.observed.mcse, under_claim)

    @property
    def gap(self) -> float:
        """Observed less expected, in MCSEs. A difference of mere rounding error counts as none."""
        if math.isclose(self.observed.value, self.expected, rel_tol=1e-9, abs_tol=1e-12):
            return 0.0
        return (self.observed.value - self.expected) / self.mcse if self.mcse else math.inf

    @property
    def holds(self) -> bool:
        return abs(self.gap) <= TOLERANCE

    @property
    def binding(self) -> bool:
        """Whether theory promises agreement at this n, rather than only offering an approximation."""
        return self.claim.large_n is None or self.settings.n >= self.claim.large_n
