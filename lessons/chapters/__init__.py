"""The course. Each chapter is a folder, and each of its subfolders declares one `LESSON`."""

from pathlib import Path

from lessons.chapters.catalog import COURSE, Chapter, chapter_of, chapters, experiments, find_experiment
from lessons.chapters.own_lesson import own_experiment

__all__ = ["COURSE", "Chapter", "chapter_of", "chapters", "experiments", "find_experiment", "own_experiment"]

# Downloaded notebooks import the shared modules by their released names.
__path__.append(str(Path(__file__).with_name("moved")))
