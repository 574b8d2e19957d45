"""Reads a theorem's Markdown file. docs/lesson-text.md describes the file."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from lessons.text.outline import Section, read_outline

REQUIRED = ("Assumptions", "Statement", "Meaning")
OPTIONAL = ("Setting", "Special case", "Proof", "Left out", "Intuition", "Checks")


@dataclass(frozen=True)
class Item:
    """A numbered assumption, or a step of a proof."""

    number: int
    title: str
    text: str


@dataclass(frozen=True)
class TheoremText:
    """A theorem in one language. A part that it does not have is empty."""

    title: str
    setting: str
    assumptions: tuple[Item, ...]
    statement: str
    meaning: str
    special_case: str
    proof: tuple[Item, ...]
    left_out: str
    intuition: str
    checks: str

    @property
    def kind(self) -> str:
        if self.proof:
            return "outline" if self.left_out else "proved"
        return "quoted" if self.intuition else "definition"

    @property
    def parts(self) -> dict[str, str]:
        """Every piece of text, under a name that is the same in both languages."""
        prose = {name: value for name, value in vars(self).items() if isinstance(value, str)}
        numbered = {"assumption": self.assumptions, "step": self.proof}
        return prose | {
            f"{name} {i.number}": f"{i.title}\n\n{i.text}" for name, items in numbered.items() for i in items
        }


@cache
def read_theorem_file(file: Path) -> TheoremText:
    root = read_outline(file)
    if len(root.sections) != 1:
        raise root.fault("text_missing", "# Title")
    theorem = root.sections[0]
    parts = {keyword: section for keyword, _, section in theorem.keyed((*REQUIRED, *OPTIONAL))}
    for needed in REQUIRED:
        if needed not in parts:
            raise theorem.fault("text_missing", needed)

    def prose(keyword: str) -> str:
        return parts[keyword].whole if keyword in parts else ""

    return TheoremText(
        title=theorem.heading,
        setting=prose("Setting"),
        assumptions=_numbered(parts["Assumptions"]),
        statement=prose("Statement"),
        meaning=prose("Meaning"),
        special_case=prose("Special case"),
        proof=_numbered(parts["Proof"]) if "Proof" in parts else (),
        left_out=prose("Left out"),
        intuition=prose("Intuition"),
        checks=prose("Checks"),
    )


def _numbered(section: Section) -> tuple[Item, ...]:
    """The numbers are written out, since the text refers to them, and so they are checked."""
    if section.body or not section.sections:
        raise section.fault("text_missing", "### 1. …")
    items = []
    for number, item in enumerate(section.sections, start=1):
        if not (heading := re.fullmatch(rf"{number}\. +(.+)", item.heading)):
            raise item.fault("text_heading", f"{number}. …")
        items.append(Item(number, heading[1], item.body))
    return tuple(items)
