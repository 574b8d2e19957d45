"""Finds the theorems, which live in the folders of the lessons that state them."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from lessons.chapters import COURSE, Chapter
from lessons.data.suggestions import nearest
from lessons.montecarlo import Lesson
from lessons.text import InputError
from lessons.text.theorem_file import TheoremText, read_theorem_file

# The line of a lesson's theory at which a theorem is shown.
PLACEMENT = re.compile(r"^!\[\]\(theorem:([\w-]+)\)[ \t]*$", re.MULTILINE)


@dataclass(frozen=True, eq=False)
class Theorem:
    id: str
    chapter: Chapter
    lesson: Lesson[Any]

    def file(self, language: str) -> Path:
        return self.lesson.folder / "theorems" / f"{self.id}.{language}.md"

    def text(self, language: str) -> TheoremText:
        return read_theorem_file(self.file(language))

    @property
    def uses(self) -> list[str]:
        """The theorems that its proof cites."""
        proof = " ".join(step.text for step in self.text("en").proof)
        return list(dict.fromkeys(re.findall(r"\]\(theorem:([\w-]+)\)", proof)))


@cache
def theorems_of(lesson: Lesson[Any]) -> tuple[str, ...]:
    """In the order in which the lesson places them."""
    present = {file.name.removesuffix(".en.md") for file in lesson.folder.glob("theorems/*.en.md")}
    placed = PLACEMENT.findall(lesson.text("en").entries.get("theory", "")) if present else []
    return tuple(dict.fromkeys([*(name for name in placed if name in present), *sorted(present)]))


@cache
def theorems() -> Mapping[str, Theorem]:
    """In the order of the course."""
    return {
        name: Theorem(name, chapter, lesson)
        for chapter in COURSE.values()
        for lesson in chapter.experiments
        for name in theorems_of(lesson)
    }


def find_theorem(name: str) -> Theorem:
    if name not in theorems():
        raise InputError("unknown_theorem", name=name, known=nearest(name, list(theorems())))
    return theorems()[name]


def theory_parts(theory: str) -> Iterator[str | Theorem]:
    """A lesson's theory as its passages of Markdown and the theorems between them."""
    for position, part in enumerate(PLACEMENT.split(theory)):
        if position % 2:
            yield find_theorem(part)
        elif part.strip():
            yield part.strip()
