"""The course. Each chapter is a folder, and each of its subfolders declares one `LESSON`."""

from lessons.chapters.catalog import COURSE, Chapter, chapters, experiments, find_experiment

__all__ = ["COURSE", "Chapter", "chapters", "experiments", "find_experiment"]
