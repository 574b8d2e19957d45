"""Reads a lesson's Markdown file into text entries. docs/lesson-text.md describes the file.

motivation, prerequisites, model, summary, theory, discussion
tour.<number>.{title, set, text}
questions.<name>.{prompt, choices.<name>, feedback.<name>, hint, result, solution}
problems.<name>.{prompt, mistakes.<name>, hint, solution}
concepts.<name>.{prompt, choices.<name>, feedback.<name>, answer, hint, solution}
trials.<name>.{set, prompt, answer}
"""

from collections.abc import Iterator
from pathlib import Path

from lessons.text.outline import Section, read_outline

Entries = Iterator[tuple[str, str]]
PROSE = ("Motivation", "Prerequisites", "Model", "Summary", "Theory", "Discussion")
# For each kind of exercise: its entries' prefix, the parts that it must have, and its parts that take a name.
EXERCISES = {
    "Prediction": ("questions", ("Hint", "Result", "Solution"), ("Choice",)),
    "Problem": ("problems", ("Hint", "Solution"), ("Mistake",)),
    "Concept": ("concepts", ("Hint", "Solution"), ("Choice", "Correct")),
    "Try": ("trials", ("Answer",), ()),
}


def read_lesson_file(file: Path) -> dict[str, str]:
    entries: dict[str, str] = {}
    for keyword, _, section in read_outline(file).keyed((*PROSE, "Tour", "Practice")):
        if keyword == "Tour":
            entries.update(_tour(section))
        elif keyword == "Practice":
            for kind, name, exercise in section.keyed(named=EXERCISES):
                entries.update(
                    (f"{EXERCISES[kind][0]}.{name}.{key}", value) for key, value in _exercise(kind, exercise)
                )
        else:
            entries[keyword.lower()] = section.whole
    return entries


def _tour(tour: Section) -> Entries:
    for number, step in enumerate(tour.sections, start=1):
        changes, words = _split_settings(step.whole)
        yield from {
            f"tour.{number}.title": step.heading,
            f"tour.{number}.set": changes,
            f"tour.{number}.text": words,
        }.items()


def _exercise(kind: str, exercise: Section) -> Entries:
    _, required, named = EXERCISES[kind]
    parts = list(exercise.keyed(required, named, with_body=True))
    keywords = [keyword for keyword, _, _ in parts]
    for needed in (*required, *named):
        if needed not in keywords:
            raise exercise.fault("text_missing", needed)
    changes, prompt = _split_settings(exercise.body) if kind == "Try" else (None, exercise.body)
    yield "prompt", prompt
    if changes is not None:
        yield "set", changes
    for keyword, name, part in parts:
        if keyword == "Correct":
            if keywords.count(keyword) > 1:
                raise part.fault("text_repeated")
            yield "answer", name
        if keyword in ("Choice", "Correct"):
            yield from _choice(name, part)
        else:
            yield f"mistakes.{name}" if name else keyword.lower(), part.body


def _choice(name: str, choice: Section) -> Entries:
    lines = [line.strip() for line in choice.lines if line.strip()]
    feedback = [line[1:].strip() for line in lines if line.startswith(">")]
    if not feedback:
        raise choice.fault("text_missing", "> feedback")
    yield f"choices.{name}", " ".join(line for line in lines if not line.startswith(">"))
    yield f"feedback.{name}", "\n".join(feedback)


def _split_settings(body: str) -> tuple[str, str]:
    first, _, rest = body.partition("\n")
    return (first.removeprefix("set:").strip(), rest.strip()) if first.startswith("set:") else ("", body)
