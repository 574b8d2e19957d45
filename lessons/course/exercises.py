"""An experiment's exercises of all three kinds, in one form for the page, the handout and the tests."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from lessons.charts.tables import literal
from lessons.course.tour import names_under
from lessons.montecarlo import Problem, Question, Scene
from lessons.montecarlo.problems import Attempt
from lessons.montecarlo.runner import DEFAULT_REPS, DEFAULT_SEED
from lessons.text import Text


@dataclass(frozen=True)
class Exercise:
    """`kind` is `prediction`, `numerical` or `concept`. A numerical exercise has no choices and no `answer`.

    Its words are computed on request, so that a prediction is not simulated before the student has answered.
    """

    id: str
    kind: str
    prefix: str
    text: Text
    choices: tuple[str, ...] = ()
    answer: str | None = None
    numbers: Mapping[str, Any] = field(default_factory=dict)

    def has(self, part: str) -> bool:
        return f"{self.prefix}.{part}" in self.text

    def words(self, part: str) -> str:
        """Markdown: `prompt`, `hint`, `solution`, `choices.<name>`, `feedback.<name>` and so on."""
        words = self.text(f"{self.prefix}.{part}", **self.numbers)
        # A lesson with no Markdown file writes its questions as plain text.
        return words if "motivation" in self.text else literal(words)


def question_case(question: Question, like: Scene[Any, Any]) -> Scene[Any, Any]:
    """The scene that a prediction asks about, with the replications and seed at which its key is tested."""
    return question.figure.scene(replace(like, reps=DEFAULT_REPS, seed=DEFAULT_SEED, draw=0))


def prediction(question: Question, like: Scene[Any, Any]) -> Exercise:
    case = question_case(question, like)

    def fact(name: str) -> Any:
        return question.facts(case)[name] if name in ("figure", "over", "ratio") else case.fact(name)

    text = case.text.knowing(fact)
    return Exercise(
        question.key, "prediction", f"questions.{question.key}", text, (*question.choices,), question.answer
    )


def numerical(problem: Problem, attempt: Attempt, text: Text) -> Exercise:
    return Exercise(
        problem.key, "numerical", f"problems.{problem.key}", replace(text, facts=None), numbers=attempt.numbers
    )


def concepts(like: Scene[Any, Any]) -> list[Exercise]:
    """They do not follow the controls, so any placeholder takes its value at the defaults."""
    text = replace(like, settings=like.experiment.defaults).text
    return [
        Exercise(
            name,
            "concept",
            f"concepts.{name}",
            text,
            tuple(names_under(text, f"concepts.{name}.choices")),
            text(f"concepts.{name}.answer"),
        )
        for name in names_under(text, "concepts")
    ]


def exercises(scene: Scene[Any, Any]) -> Iterable[Exercise]:
    """All of them, each problem with its first set of numbers."""
    yield from (prediction(question, scene) for question in scene.experiment.questions)
    yield from (numerical(problem, problem.attempt(), scene.text) for problem in scene.experiment.problems)
    yield from concepts(scene)
