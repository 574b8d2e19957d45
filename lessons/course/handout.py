"""Lessons and theorems as Markdown, with their numbers filled in."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from lessons.chapters.shared.worked_example import Findings
from lessons.charts.tables import as_markdown, claims_table, leading_table, literal, settings_line, tests_table
from lessons.course import real_data, with_course_words
from lessons.course.exercises import Exercise, exercises, question_case
from lessons.course.links import Destination, with_addresses
from lessons.course.sequence import next_lesson
from lessons.course.theorems import Theorem, theory_parts
from lessons.course.tour import Stop, things_to_try, tour_steps
from lessons.montecarlo import Lesson, Scene
from lessons.text import Text, shared_text

LETTERS = "abcdefghijklmnopqrstuvwxyz"


def deeper(markdown: str, levels: int) -> str:
    """With its headings moved down."""
    return re.sub(r"(?m)^(?=#{1,4} )", "#" * levels, markdown)


def _joined(blocks: Iterable[str], language: str) -> str:
    return with_addresses("\n\n".join(filter(None, blocks)), language)


def theorem_markdown(theorem: Theorem, language: str) -> str:
    return _joined(_theorem(theorem, language, level=1), language)


def _theorem(theorem: Theorem, language: str, level: int) -> Iterator[str]:
    words, text = theorem.text(language), with_course_words(shared_text(language))
    yield f"{'#' * level} {words.title}"
    yield f"*{text(f'theorem.kinds.{words.kind}')}*"
    parts = {
        "setting": words.setting,
        "assumptions": "\n\n".join(f"**{i.number}. {i.title}**\n\n{i.text}" for i in words.assumptions),
        "definition" if words.kind == "definition" else "statement": words.statement,
        "meaning": words.meaning,
        "special_case": words.special_case,
        "proof": "\n\n".join(
            f"**{text('theorem.step', number=i.number, title=i.title)}**\n\n{i.text}" for i in words.proof
        ),
        "left_out": words.left_out,
        "intuition": words.intuition,
        "checks": words.checks,
    }
    for name, part in parts.items():
        if part:
            yield f"{'#' * (level + 1)} {text(f'theorem.{name}')}\n\n{deeper(part, level - 1)}"


def experiment_markdown(scene: Scene[Any, Any]) -> str:
    text = with_course_words(scene.text)
    sections = {"learn": _learn, "theory": _theory, "practice": _practice, "results": _results}
    blocks = list(_opening(scene.experiment, text))
    for name, section in sections.items():
        if body := list(filter(None, section(scene, text))):
            blocks += [f"## {text(f'sections.{name}')}", *body]
    return _joined(blocks, scene.language)


def example_markdown(findings: Findings[Any]) -> str:
    text = with_course_words(findings.text)
    tables = {
        "example.key": real_data.key_table(findings),
        "example.estimates": real_data.estimates_table(findings),
        "example.tests": real_data.verdicts_table(findings),
        "example.statistics": real_data.statistics_table(findings),
    }
    blocks = [*_opening(findings.example, text), *_passages(text, "motivation", "prerequisites", level=2)]
    blocks += [f"## {text('example.data')}", text("source"), text("headline")]
    blocks += [
        f"## {text(name)}\n\n{as_markdown(table)}\n\n{table.note}".strip()
        for name, table in tables.items()
        if table.rows
    ]
    blocks += [*_passages(text, "discussion", level=2), _next(findings.example, text)]
    return _joined([*blocks, f"## {text('app.code')}", _code(findings.example)], findings.language)


def _opening(lesson: Lesson[Any], text: Text) -> Iterator[str]:
    yield f"# {lesson.title(text.language)}"
    yield literal(text("question"))
    if lesson.model:
        yield f"$$\n{lesson.model}\n$$"


def _passages(text: Text, *names: str, level: int = 3) -> Iterator[str]:
    for name in names:
        if name in text:
            yield f"{'#' * level} {text(f'learn.{name}')}\n\n{deeper(text(name), level - 1)}"


def _next(lesson: Lesson[Any], text: Text) -> str:
    if (following := next_lesson(lesson)) is None:
        return ""
    place = Destination("lesson", *following, {})
    return f"[{text('learn.next', title=place.title(text.language))}]({place.address(text.language)})"


def _code(lesson: Lesson[Any]) -> str:
    return f"```python\n{lesson.example_code}```"


def _settings(stop: Stop, text: Text) -> str:
    values = settings_line(stop.settings.values(), text)
    return f"*{literal(text('tour_words.settings', values=values, view=text(f'views.{stop.view}')))}*"


def _learn(scene: Scene[Any, Any], text: Text) -> Iterator[str]:
    yield from _passages(text, "motivation", "prerequisites", "model")
    if steps := tour_steps(scene.experiment):
        yield f"### {text('learn.tour')}"
    for number, step in enumerate(steps, start=1):
        words = step.text(scene)
        yield f"#### {number}. {words(f'{step.key}.title')}\n\n{_settings(step, text)}\n\n{words(f'{step.key}.text')}"
    yield from _passages(text, "summary")
    yield _next(scene.experiment, text)


def _theory(scene: Scene[Any, Any], text: Text) -> Iterator[str]:
    for part in theory_parts(text("theory") if "theory" in text else ""):
        yield from [deeper(part, 1)] if isinstance(part, str) else _theorem(part, text.language, level=3)


def _practice(scene: Scene[Any, Any], text: Text) -> Iterator[str]:
    """The answers come after all the questions, so that a handout can be cut between them."""
    listed, trials = list(exercises(scene)), things_to_try(scene.experiment)
    cases = {question.key: question_case(question, scene) for question in scene.experiment.questions}
    for number, exercise in enumerate(listed, start=1):
        yield f"### {text(f'practice.{exercise.kind}', number=number)}\n\n{exercise.words('prompt')}"
        if exercise.kind == "prediction":
            yield literal(text("quiz.settings", values=settings_line(cases[exercise.id].settings.values(), text)))
        yield "\n".join(f"- ({LETTERS[i]}) {exercise.words(f'choices.{c}')}" for i, c in enumerate(exercise.choices))
        if exercise.has("hint"):
            yield f"**{text('practice.hint')}**\n\n{exercise.words('hint')}"
    if trials or "try" in text:
        yield f"### {text('app.try')}"
        yield text("try") if "try" in text else ""
    for trial in trials:
        yield f"{trial.text(scene)(f'{trial.key}.prompt')}\n\n{_settings(trial, text)}"
    if listed or trials:
        yield f"### {text('practice.solutions')}"
    for number, exercise in enumerate(listed, start=1):
        yield f"#### {text(f'practice.{exercise.kind}', number=number)}"
        yield from _solution(exercise, text)
    for number, trial in enumerate(trials, start=1):
        yield f"#### {text('practice.trial', number=number)}\n\n{trial.text(scene)(f'{trial.key}.answer')}"


def _solution(exercise: Exercise, text: Text) -> Iterator[str]:
    def feedback(place: int, choice: str) -> str:
        mark = text("practice.correct" if choice == exercise.answer else "practice.incorrect")
        return f"- ({LETTERS[place]}) {text.sentences([mark, exercise.words(f'feedback.{choice}')])}"

    yield "\n".join(feedback(place, choice) for place, choice in enumerate(exercise.choices))
    yield from (exercise.words(part) for part in ("result", "solution") if exercise.has(part))


def _results(scene: Scene[Any, Any], text: Text) -> Iterator[str]:
    yield f"*{literal(text('quiz.settings', values=settings_line(scene.settings.values(), text)))}*"
    yield text("reading")
    for table in (leading_table(scene), tests_table(scene), claims_table(scene)):
        if table.rows:
            yield f"{as_markdown(table)}\n\n{table.note}".strip()
    yield f"### {text('app.code')}\n\n{_code(scene.experiment)}"
