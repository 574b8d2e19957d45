"""Finds lessons and glossary terms by words in either language."""

import tomllib
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from lessons.chapters import Chapter, chapters
from lessons.montecarlo import Lesson
from lessons.text import LANGUAGES
from lessons.text.catalog import PLACEHOLDER, read_entries

KATAKANA = str.maketrans({chr(code): chr(code - 0x60) for code in range(ord("ァ"), ord("ヶ") + 1)})
SEPARATORS = str.maketrans("–—‐-・’", "     '")


@dataclass(frozen=True)
class Term:
    """`names` and `meanings` are by language. `also` holds other spellings, and the Japanese reading."""

    names: Mapping[str, str]
    meanings: Mapping[str, str]
    also: str
    experiments: tuple[str, ...]


@cache
def glossary() -> tuple[Term, ...]:
    entries = tomllib.loads(Path(__file__).with_name("glossary.toml").read_text(encoding="utf-8"))
    return tuple(
        Term({"en": name, "ja": entry["name"]}, {"en": entry["en"], "ja": entry["ja"]}, entry["also"], (*entry["see"],))
        for name, entry in entries.items()
    )


def folded(words: Iterable[str]) -> str:
    """Width, case, dashes and the two kana do not count."""
    return unicodedata.normalize("NFKC", " ".join(words)).casefold().translate(KATAKANA).translate(SEPARATORS)


def _score(query: str, fields: Iterable[str]) -> int:
    """Zero unless every word is found. A word counts for more in an earlier field, and the whole phrase as a word."""
    words, listed = folded([query]).split(), list(fields)
    if not words:
        return 1

    def weight(word: str) -> int:
        return next((4 ** (len(listed) - place) for place, field in enumerate(listed) if word in field), 0)

    return sum(map(weight, [*words, " ".join(words)])) if all(map(weight, words)) else 0


def find_terms(query: str, language: str) -> list[Term]:
    """Ties are in dictionary order, which in Japanese is that of the readings."""

    def score(term: Term) -> int:
        return _score(query, map(folded, ([*term.names.values(), term.also], term.meanings.values())))

    ordered = sorted(glossary(), key=lambda term: folded([term.also if language == "ja" else term.names["en"]]))
    return sorted(filter(score, ordered), key=score, reverse=True)


def find_lessons(query: str) -> list[tuple[Chapter, Lesson[Any]]]:
    """The best matches first, and ties in the course's order."""
    placed = [(chapter, lesson) for chapter in chapters() for lesson in chapter.lessons.values()]
    scores = {lesson: _score(query, _fields(chapter, lesson)) for chapter, lesson in placed}
    return sorted((pair for pair in placed if scores[pair[1]]), key=lambda pair: scores[pair[1]], reverse=True)


@cache
def _fields(chapter: Chapter, lesson: Lesson[Any]) -> tuple[str, ...]:
    texts = [lesson.text(language) for language in LANGUAGES]
    terms = [term for term in glossary() if lesson.id in term.experiments]
    own = (entry for language in LANGUAGES for entry in read_entries(lesson.folder, language).values())
    return (
        folded([lesson.id, *(text("title") for text in texts)]),
        folded(name for term in terms for name in (*term.names.values(), term.also)),
        folded([*(text("question") for text in texts), *map(chapter.title, LANGUAGES)]),
        folded(PLACEHOLDER.sub("", entry) for entry in own),
    )
