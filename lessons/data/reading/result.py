"""What a reader of tables may be told, and what it reports back."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import pandas as pd

from lessons.text import InputError

ENCODINGS = ("utf-8", "utf-16", "utf-16-le", "utf-16-be", "cp932", "euc-jp", "cp1252")
SEPARATORS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": " ", "none": "\0"}
DECIMALS = ("point", "comma")
PERCENTS = ("number", "fraction")


@dataclass(frozen=True)
class ReadOptions:
    """Each overrides one decision. Rows count from 1, and `header_row=0` says that there is no header.

    `missing` lists further marks for a missing value, with spaces or semicolons between them.
    """

    encoding: str | None = None
    separator: str | None = None
    decimal: str | None = None
    sheet: str | None = None
    header_row: int | None = None
    last_row: int | None = None
    missing: str | None = None
    percent: str | None = None

    def __post_init__(self) -> None:
        for name, known in (("separator", SEPARATORS), ("decimal", DECIMALS), ("percent", PERCENTS)):
            if getattr(self, name) not in (None, *known):
                raise InputError("unknown_choice", name=f"--{name}", value=getattr(self, name), known=", ".join(known))

    @property
    def missing_marks(self) -> list[str]:
        return (self.missing or "").replace(";", " ").split()

    def require_only(self, taken: Sequence[str], path: str) -> None:
        for name, value in vars(self).items():
            if value is not None and name not in taken:
                raise InputError("option_not_taken", option="--" + name.replace("_", "-"), model=path)


@dataclass(eq=False)
class Decisions:
    """Filled in as a file is read, so that it can be shown even if reading then fails.

    `notes` say what was left out or converted. `cautions` are those that could change a result.
    `first_rows` are cells as they stand in the file, by row number.
    """

    format: str = "text"
    encoding: str | None = None
    separator: str | None = None
    decimal: str | None = None
    sheet: str | None = None
    sheets: list[str] = field(default_factory=list)
    header_row: int | None = None
    last_row: int | None = None
    notes: list[InputError] = field(default_factory=list)
    cautions: list[InputError] = field(default_factory=list)
    first_rows: dict[int, list[str]] = field(default_factory=dict)

    @property
    def choices(self) -> dict[str, str | int]:
        names = ("format", "encoding", "separator", "decimal", "sheet", "header_row", "last_row")
        return {name: getattr(self, name) for name in names if getattr(self, name) is not None}


@dataclass(frozen=True, eq=False)
class Reading:
    """The table's index is the row number that its owner sees."""

    table: pd.DataFrame
    decisions: Decisions
