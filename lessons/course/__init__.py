"""The course as something to read: theorems, tours, exercises, the links between them, and handouts."""

from dataclasses import replace
from pathlib import Path

from lessons.text import Text
from lessons.text.catalog import read_entries


def with_course_words(text: Text) -> Text:
    """Adds the headings and buttons of a lesson's sections."""
    return replace(text, entries={**read_entries(Path(__file__).parent, text.language), **text.entries})
