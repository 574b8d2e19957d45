"""Finds the chapters and lessons that are present."""

import pkgutil
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

from estimators.core.lazy import cached_property
from lessons.chapters.own_file import named_files
from lessons.chapters.own_lesson import OwnExperiment
from lessons.chapters.shared.worked_example import WorkedExample
from lessons.data.suggestions import nearest
from lessons.montecarlo import Experiment, Lesson
from lessons.text import InputError, Text, shared_text, text_in


@dataclass(frozen=True)
class Chapter:
    number: int
    page: str

    @cached_property
    def folder(self) -> Path:
        return Path(__file__).parent / self.page.replace("-", "_")

    @property
    def available(self) -> bool:
        return (self.folder / "__init__.py").exists()

    @cached_property
    def lessons(self) -> Mapping[str, Lesson[Any]]:
        found = [
            import_module(f"{__package__}.{self.folder.name}.{module.name}").LESSON
            for module in pkgutil.iter_modules([str(self.folder)])
            if module.ispkg
        ]
        return {lesson.id: lesson for lesson in sorted(found, key=lambda lesson: lesson.position)}

    @property
    def experiments(self) -> list[Experiment[Any, Any]]:
        return [lesson for lesson in self.lessons.values() if isinstance(lesson, Experiment)]

    @property
    def examples(self) -> list[WorkedExample[Any]]:
        return [lesson for lesson in self.lessons.values() if isinstance(lesson, WorkedExample)]

    def text(self, language: str) -> Text:
        return text_in(language, self.folder)

    def title(self, language: str) -> str:
        return f"{self.number} {shared_text(language)(f'course.{self.page}.title')}"

    def short_title(self, language: str) -> str:
        """For the navigation bar, which must hold the whole course."""
        return f"{self.number} {shared_text(language)(f'course.{self.page}.short')}"


PAGES = (
    "foundations",
    "regression",
    "iv",
    "arma",
    "moments",
    "extremum",
    "gmm",
    "ldv",
    "panel",
    "nonparametric",
    "unobservables",
    "errors-in-variables",
)
COURSE = {page: Chapter(number, page) for number, page in enumerate(PAGES)}


@dataclass(frozen=True)
class OwnChapter(Chapter):
    """The experiments in the files that were named at launch."""

    @property
    def available(self) -> bool:
        return bool(self.lessons)

    @cached_property
    def lessons(self) -> Mapping[str, Lesson[Any]]:
        found: dict[str, Lesson[Any]] = {}
        for file in named_files():
            lesson = getattr(file.module(), "LESSON", None)
            if not isinstance(lesson, OwnExperiment):
                raise InputError("own_invalid", path=file.name, cause=InputError("own_missing"))
            if lesson.id in found or any(lesson.id in chapter.lessons for chapter in COURSE.values()):
                raise InputError("own_invalid", path=file.name, cause=InputError("own_taken", value=lesson.id))
            found[lesson.id] = lesson
        return found


@cache
def chapters() -> tuple[Chapter, ...]:
    """Those that have lessons."""
    return tuple(chapter for chapter in (*COURSE.values(), OwnChapter(len(COURSE), "own")) if chapter.available)


def chapter_of(experiment: Experiment[Any, Any]) -> Chapter:
    return next(chapter for chapter in chapters() if experiment in chapter.experiments)


def experiments() -> dict[str, Experiment[Any, Any]]:
    return {experiment.id: experiment for chapter in chapters() for experiment in chapter.experiments}


def find_experiment(name: str) -> Experiment[Any, Any]:
    known = experiments()
    if name not in known:
        raise InputError("unknown_experiment", name=name, known=nearest(name, list(known)))
    return known[name]
