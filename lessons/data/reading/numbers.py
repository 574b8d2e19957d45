"""Numbers as people write them: grouped, with either decimal mark, full width, with ▲ for a minus, or with a unit."""

import re
import unicodedata
from dataclasses import dataclass
from typing import Self

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from estimators.core.arrays import Array, Mask
from estimators.core.lazy import cached_property

# Missing in any column. The further marks count only among numbers, as they may be categories elsewhere.
MISSING_MARKS = ("", ".", "NA", "N/A", "n/a", "#N/A", "NaN", "nan")
FURTHER_MARKS = (
    r"(?i)^(?:n\.?/?a\.?|nan|<na>|null|none|\.[a-z]?|[.・·]{2,}|・|[-−–—―‐ー─]+|x|\*+|不詳|欠損|欠測|秘匿"
    r"|#(?:n/a|div/0!|value!|ref!|num!|null!|name\?))$"
)
SIGNS = "-▲△−–‐"
SPELLED = (
    rf"""^(?:'|=")?(?P<sign>[{SIGNS}+]?) ?(?P<before>[$¥€£\\]?) ?(?P<late>[-−]?)"""
    r"""(?P<digits>[0-9.,][0-9.,'’ ]*?(?:[eE][-+]?[0-9]+)?) ?(?P<after>[%円€]?)"?$"""
)
PLAIN = r"^[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?$"


def _grammar(decimal: str, group: str) -> str:
    grouped = "|".join(rf"[1-9][0-9]{{0,2}}(?:{mark}[0-9]{{3}})+" for mark in (group, "[ '’]"))
    return rf"^(?:(?:[0-9]+|{grouped})(?:{decimal}[0-9]*)?|{decimal}[0-9]+)(?:[eE][-+]?[0-9]+)?$"


GRAMMARS = {"point": _grammar(r"\.", ","), "comma": _grammar(",", r"\.")}


def is_number(cell: str) -> bool:
    match = re.match(SPELLED, unicodedata.normalize("NFKC", cell).strip()) if len(cell) < 80 else None
    return match is not None and any(re.match(grammar, match["digits"]) for grammar in GRAMMARS.values())


def is_missing_mark(cell: str) -> bool:
    return re.match(FURTHER_MARKS, unicodedata.normalize("NFKC", cell)) is not None


def matches(cells: pa.ChunkedArray, pattern: str) -> Mask:
    return pc.match_substring_regex(cells, pattern).fill_null(False).to_numpy()


@dataclass(frozen=True, eq=False)
class Spelling:
    """A column taken apart. `digits` is null where a cell is no number, and `marked` where it is a further mark."""

    digits: pa.ChunkedArray
    negative: Mask
    units: pa.ChunkedArray
    marked: Mask

    @classmethod
    def of(cls, cells: pa.ChunkedArray) -> Self:
        # Normalising would make 10² read as 102, and ① as 1.
        narrow = pc.utf8_normalize(pc.replace_substring_regex(cells, r"\p{No}", "?"), "NFKC")
        parts = pc.extract_regex(narrow, SPELLED)
        sign, before, late, digits, after = (pc.struct_field(parts, j) for j in range(5))
        signs = pc.binary_join_element_wise(sign, late, "")
        digits = pc.if_else(pc.less(pc.utf8_length(signs), 2), digits, None)
        units = pc.binary_join_element_wise(before, after, "")
        return cls(digits, matches(signs, f"[{SIGNS}]"), units, matches(narrow, FURTHER_MARKS))

    @cached_property
    def fits(self) -> dict[str, Mask]:
        """For each decimal mark, the cells that are numbers under it."""
        return {decimal: matches(self.digits, grammar) for decimal, grammar in GRAMMARS.items()}

    def votes(self, decimal: str) -> Mask:
        """The cells that are numbers under this mark alone."""
        return self.fits[decimal] & ~(self.fits["point"] & self.fits["comma"])

    def either_way(self, mark: str) -> Mask:
        """The cells such as 1,234 or 1.234, whose value depends on the choice."""
        return self.fits["point"] & self.fits["comma"] & matches(self.digits, re.escape(mark))

    def values(self, decimal: str) -> Array:
        digits = pc.if_else(self.fits[decimal], self.digits, None)
        digits = pc.replace_substring_regex(digits, "[,'’ ]" if decimal == "point" else "[.'’ ]", "")
        sizes = pc.cast(pc.replace_substring(digits, ",", "."), pa.float64()).to_numpy()
        return np.where(self.negative, -sizes, sizes)
