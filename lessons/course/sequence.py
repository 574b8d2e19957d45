"""The order of the course, and the names by which its lessons are asked for."""

import re
from typing import Any

from lessons.chapters import Chapter, chapters
from lessons.data.suggestions import nearest
from lessons.montecarlo import Experiment, Lesson
from lessons.text import InputError

Placed = tuple[Chapter, Lesson[Any]]


def lessons_by_name() -> dict[str, Placed]:
    """An experiment goes by its id. A real-data example goes by `chapter/id`, since chapters share data sets."""
    return {
        lesson.id if isinstance(lesson, Experiment) else f"{chapter.page}/{lesson.id}": (chapter, lesson)
        for chapter in chapters()
        for lesson in chapter.lessons.values()
    }


def find_lessons_named(name: str) -> dict[str, Placed]:
    """One lesson, or for a data set's id alone every example that uses it."""
    known = lessons_by_name()
    found = {key: (c, lesson) for key, (c, lesson) in known.items() if name in (lesson.id, f"{c.page}/{lesson.id}")}
    if not found:
        raise InputError("unknown_experiment", name=name, known=nearest(name, list(known)))
    return found


def next_lesson(lesson: Lesson[Any]) -> Placed | None:
    course = list(lessons_by_name().values())
    place = next(place for place, (_, each) in enumerate(course) if each is lesson)
    return course[place + 1] if place + 1 < len(course) else None


def prerequisites(lesson: Lesson[Any], language: str) -> list[str]:
    """The names of the lessons to read first."""
    return re.findall(r"\]\(lesson:([\w/-]+)", lesson.text(language).entries.get("prerequisites", ""))
