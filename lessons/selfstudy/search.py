"""Finds lessons, theorems and glossary terms by words in either language."""

import re
import tomllib
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from lessons.chapters import Chapter, chapters
from lessons.course.theorems import Theorem, theorems, theorems_of
from lessons.montecarlo import Lesson
from lessons.text import LANGUAGES
from lessons.text.catalog import FORMULA, PLACEHOLDER, read_entries

KATAKANA = str.maketrans({chr(code): chr(code - 0x60) for code in range(ord("ァ"), ord("ヶ") + 1)})
SEPARATORS = str.maketrans("–—‐-・’", "     '")
LATIN = re.compile("[a-z0-9]")
SHORTEST_PREFIX = 4
T = TypeVar("T")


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


def _pattern(word: str, whole: bool) -> re.Pattern[str]:
    """English matches whole words, singular or plural. Japanese has no spaces, so it matches anywhere."""
    before = "(?<![a-z0-9])" if LATIN.match(word[0]) else ""
    if not LATIN.match(word[-1]) or (not whole and len(word) >= SHORTEST_PREFIX):
        return re.compile(before + re.escape(word))
    plural = "(?:e?s)?" if len(word) > 2 else ""
    stem = word.removesuffix("s") if len(word) > SHORTEST_PREFIX and not word.endswith("ss") else word
    return re.compile(f"{before}{re.escape(stem)}{plural}(?![a-z0-9])")


def _ranked(query: str, fields: Mapping[T, Sequence[str]]) -> list[T]:
    """The best matches first, and ties in the order given.

    Every word must be found. It counts for more in an earlier field, and the whole phrase counts as one more word.
    If no whole word matches, the visitor may still be typing, so the beginnings of words are tried.
    """
    words = folded([query]).split()
    if not words:
        return list(fields)
    for whole in (True, False):
        patterns = [_pattern(word, whole) for word in (*words, " ".join(words))]
        weights = {item: [_weight(pattern, listed) for pattern in patterns] for item, listed in fields.items()}
        if found := [item for item in fields if all(weights[item][:-1])]:
            return sorted(found, key=lambda item: sum(weights[item]), reverse=True)
    return []


def _weight(pattern: re.Pattern[str], fields: Sequence[str]) -> int:
    return next((4 ** (len(fields) - place) for place, field in enumerate(fields) if pattern.search(field)), 0)


def _words_of(markdown: str) -> str:
    """Without formulas, placeholders and the targets of links."""
    return re.sub(r"\]\([^)]*\)", " ", FORMULA.sub(" ", PLACEHOLDER.sub("", markdown)))


def find_terms(query: str, language: str) -> list[Term]:
    """Ties are in dictionary order, which in Japanese is that of the readings."""
    ordered = sorted(glossary(), key=lambda term: folded([term.also if language == "ja" else term.names["en"]]))
    fields = {
        i: (folded([*term.names.values(), term.also]), folded(term.meanings.values())) for i, term in enumerate(ordered)
    }
    return [ordered[place] for place in _ranked(query, fields)]


def find_lessons(query: str) -> list[tuple[Chapter, Lesson[Any]]]:
    """The best matches first, and ties in the course's order."""
    placed = [(chapter, lesson) for chapter in chapters() for lesson in chapter.lessons.values()]
    return _ranked(query, {pair: _lesson_fields(*pair) for pair in placed})


def find_theorems(query: str) -> list[Theorem]:
    return _ranked(query, {theorem: _theorem_fields(theorem) for theorem in theorems().values()})


@cache
def _lesson_fields(chapter: Chapter, lesson: Lesson[Any]) -> tuple[str, ...]:
    texts = [lesson.text(language) for language in LANGUAGES]
    terms = [term for term in glossary() if lesson.id in term.experiments]
    stated = [theorems()[name].text(language).title for name in theorems_of(lesson) for language in LANGUAGES]
    own = (
        entry
        for language in LANGUAGES
        for key, entry in read_entries(lesson.folder, language).items()
        if not key.endswith(".set")
    )
    return (
        folded([lesson.id, *(text("title") for text in texts)]),
        folded(name for term in terms for name in (*term.names.values(), term.also)),
        folded([*(text("question") for text in texts), *map(chapter.title, LANGUAGES), *stated]),
        folded(map(_words_of, own)),
    )


@cache
def _theorem_fields(theorem: Theorem) -> tuple[str, ...]:
    texts = [theorem.text(language) for language in LANGUAGES]
    return (
        folded([theorem.id, *(text.title for text in texts)]),
        folded(_words_of(f"{text.statement} {text.meaning}") for text in texts),
    )
