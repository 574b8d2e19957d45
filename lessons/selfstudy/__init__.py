"""For a student alone: the index, the glossary and the notebooks."""

from dataclasses import replace
from pathlib import Path

from lessons.text import Text
from lessons.text.catalog import read_entries


def with_selfstudy(text: Text) -> Text:
    return replace(text, entries={**text.entries, **read_entries(Path(__file__).parent, text.language)})
