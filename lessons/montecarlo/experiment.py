"""The one declaration that the page, the command line and the tests all read."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from lessons.montecarlo.claims import Claim, Verdict
from lessons.montecarlo.controls import Value
from lessons.montecarlo.laws import Law
from lessons.montecarlo.observed import Columns, every_field
from lessons.montecarlo.outcome import Key, Outcome, S, Simulation
from lessons.montecarlo.problems import Problem
from lessons.montecarlo.questions import Question
from lessons.montecarlo.streams import Streams
from lessons.text import Text, text_in

if TYPE_CHECKING:
    from lessons.montecarlo.scene import Scene

# A block of samples: a NamedTuple of arrays, each with the replication as its first axis.
D = TypeVar("D", bound=tuple[Any, ...])


@dataclass(frozen=True)
class Prediction:
    """What theory says of an estimator.

    limit        its probability limit, if it has one
    exact        its sampling distribution at this n, where that is known
    approximate  its large-sample approximation
    moments      False when it has no finite variance, so that medians and quantiles must lead
    may_fail     True when some samples have no estimate, such as an optimum at infinity
    """

    limit: float | None
    exact: Law | None = None
    approximate: Law | None = None
    moments: bool = True
    may_fail: bool = False


@dataclass(frozen=True, kw_only=True, eq=False)
class Lesson(Generic[S]):
    """An entry in a chapter's chooser. `folder` holds its text and `example.py`; `model` is LaTeX."""

    id: str
    folder: Path
    position: int
    model: str
    defaults: S

    def text(self, language: str) -> Text:
        return text_in(language, self.folder.parent, self.folder)

    def title(self, language: str) -> str:
        return self.text(language)("title")

    @property
    def example_code(self) -> str:
        return (self.folder / "example.py").read_text(encoding="utf-8")


@dataclass(frozen=True, kw_only=True, eq=False)
class Experiment(Lesson[S], Generic[S, D]):
    """A simulation. Each view is a tab of one or two panels, and a panel turns a scene into a chart.

    `draw` and `analyse` must be module-level functions, so that worker processes can import them.
    `effort` is the cost of an observation beside a linear estimator's; sweeps cut their replications by it.
    `observed` is what a student is given of one sample. `portrait` pictures one sample, if the first panel does not.
    """

    scenarios: Mapping[str, Mapping[str, Value]]
    draw: Callable[[Streams, S], D]
    analyse: Callable[[D, S], Outcome]
    truth: Callable[[S], Mapping[str, float]]
    theory: Callable[[S], Mapping[Key, Prediction]]
    views: Mapping[str, tuple[Callable[["Scene[S, D]"], Any], ...]]
    claims: tuple[Claim[S], ...]
    effort: Callable[[S], float] = lambda _: 1.0
    questions: tuple[Question, ...] = ()
    observed: Callable[[D, S], Columns] = every_field
    portrait: Callable[["Scene[S, D]"], Any] | None = None
    problems: tuple[Problem, ...] = ()

    def verdicts(self, simulation: Simulation[S]) -> list[Verdict]:
        """Every claim that speaks to the simulation's settings, held against it."""
        return [claim.judge(simulation) for claim in self.claims if claim.when(simulation.settings)]
