"""Text files and their placeholders.

A folder holds `en.toml` and `ja.toml`, and a lesson's also `en.md` and `ja.md`. `<<name>>` stands for a computed
value, `<<name:%>>` for a percentage, `<<name:.4f>>` for any Python format, and `<<name:@bias>>` for the entry
`cases.bias.<value>`. Angle brackets leave braces free for LaTeX.
"""

import math
import numbers
import re
import tomllib
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cache, reduce
from pathlib import Path
from typing import Any

from lessons.text.lesson_file import read_lesson_file

LANGUAGES = {"en": "English", "ja": "日本語"}
PLACEHOLDER = re.compile(r"<<([\w.-]+)(?::([^<>]+))?>>")
FORMULA = re.compile(r"\$\$.+?\$\$|\$.+?\$", re.DOTALL)


@dataclass(frozen=True)
class Text:
    """Entries in one language. `facts` supplies the values that a call does not pass itself."""

    language: str
    entries: Mapping[str, str]
    facts: Callable[[str], Any] | None = None

    def __contains__(self, key: str) -> bool:
        return key in self.entries

    def __call__(self, key: str, /, **values: Any) -> str:
        entry = self.entries[key]

        def fill(match: re.Match[str]) -> str:
            name, spec = match.groups()
            value = values[name] if name in values or self.facts is None else self.facts(name)
            if spec and spec.startswith("@"):
                case = value if isinstance(value, str) else str(bool(value)).lower()
                return self(f"cases.{spec[1:]}.{case}", **values)
            if isinstance(value, str):
                return value
            number = format_number(value, spec)
            in_formula = any(formula.start() < match.start() < formula.end() for formula in FORMULA.finditer(entry))
            return _for_formula(number) if in_formula else number

        return PLACEHOLDER.sub(fill, entry).strip()

    def label(self, key: str) -> str:
        """The name of an estimator, parameter, test or series."""
        return self(f"labels.{key}")

    def listed(self, items: Iterable[str]) -> str:
        return ("、" if self.language == "ja" else ", ").join(items)

    def sentences(self, items: Iterable[str]) -> str:
        return ("" if self.language == "ja" else " ").join(items)

    def extended(self, folder: Path) -> "Text":
        """These entries, overlaid with the folder's."""
        return replace(self, entries={**self.entries, **read_entries(folder, self.language)})

    def knowing(self, facts: Callable[[str], Any]) -> "Text":
        return replace(self, facts=facts)


@cache
def shared_text(language: str) -> Text:
    return Text(language, read_entries(Path(__file__).parent, language))


@cache
def text_in(language: str, *folders: Path) -> Text:
    """The shared text, overlaid with each folder's in turn."""
    return reduce(Text.extended, folders, shared_text(language))


def read_short_entries(folder: Path, language: str) -> dict[str, str]:
    return dict(flatten(tomllib.loads((folder / f"{language}.toml").read_text(encoding="utf-8"))))


@cache
def read_entries(folder: Path, language: str) -> Mapping[str, str]:
    short, long = read_short_entries(folder, language), folder / f"{language}.md"
    return short | read_lesson_file(long) if long.exists() else short


def flatten(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from flatten(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def _for_formula(number: str) -> str:
    """In LaTeX a percent sign starts a comment, and a comma is followed by a space."""
    plain = number.replace("−", "-").replace("%", r"\%").replace(",", "{,}").replace("∞", r"\infty ")
    return re.sub(r"e\+?(-?)0*(\d+)$", r"\\times 10^{\1\2}", plain)


def format_number(value: Any, spec: str | None = None) -> str:
    """Three significant digits unless `spec` says otherwise; a dash for a missing number."""
    if isinstance(value, numbers.Integral) and spec is None:
        return f"{int(value):,}".replace("-", "−")
    number = float(value)
    if math.isnan(number):
        return "—"
    if math.isinf(number):
        return "∞" if number > 0 else "−∞"
    spec = {"%": ".1%", None: ",.0f" if 100 <= abs(number) < 1e9 else ".3g"}.get(spec, spec)
    if spec == ".3g" and abs(number) < 1e-12:
        number = 0.0
    # "z", which follows any sign, keeps a rounded zero from reading −0.
    return re.sub("^-", "−", format(number, re.sub(r"^\+?", r"\g<0>z", spec or "")))
