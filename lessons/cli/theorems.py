"""`keiryo theorems`"""

import argparse
from typing import Any

from lessons.cli.output import print_json
from lessons.course.handout import theorem_markdown
from lessons.course.links import failures, theorem_destination, with_addresses
from lessons.course.theorems import Theorem, find_theorem, theorems
from lessons.text.theorem_file import Item


def theorem_record(theorem: Theorem, language: str) -> dict[str, Any]:
    words = theorem.text(language)

    def markdown(item: Item) -> str:
        return with_addresses(f"**{item.title}**\n\n{item.text}", language)

    def fails_at(assumption: Item) -> str | None:
        return next((place.address(language) for place in failures(assumption.text)), None)

    prose = ("setting", "statement", "meaning", "special_case", "left_out", "intuition", "checks")
    return {
        "id": theorem.id,
        "lesson": theorem.lesson.id,
        "title": words.title,
        "kind": words.kind,
        "link": theorem_destination(theorem).address(language),
        "assumptions": [{"text": markdown(item), "fails_at": fails_at(item)} for item in words.assumptions],
        **{part: with_addresses(getattr(words, part), language) for part in prose},
        "proof": [markdown(step) for step in words.proof],
        "uses": theorem.uses,
    }


def run(options: argparse.Namespace) -> int:
    chosen = [find_theorem(name) for name in options.ids] or list(theorems().values())
    if options.json:
        print_json([theorem_record(theorem, options.lang) for theorem in chosen])
    else:
        print("\n\n".join(theorem_markdown(theorem, options.lang) for theorem in chosen))
    return 0
