"""Text whose cells are separated by commas, tabs, semicolons, bars or spaces."""

import contextlib
import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import Any

from lessons.data.reading.grid import Grid, Row, pack
from lessons.data.reading.limits import require_shape
from lessons.data.reading.numbers import is_number
from lessons.data.reading.result import SEPARATORS
from lessons.text import InputError

# Excel's own way to name the separator, on the first line.
DECLARED = re.compile(r'"?sep=([,;\t|])"?[ \t,;]*(?=[\r\n])', re.IGNORECASE)
SAMPLE_CHARACTERS, SAMPLE_ROWS = 2_000_000, 500


def split_cells(text: str, asked: str | None, path: str) -> tuple[Grid, str]:
    """The cells, and the separator's name."""
    require_shape(max(text.count("\n"), text.count("\r")), 1, path)
    if declared := DECLARED.match(text):
        text, asked = text[declared.end() :], asked or {mark: name for name, mark in SEPARATORS.items()}[declared[1]]
    name = asked or _likeliest_separator(text[:SAMPLE_CHARACTERS])
    require_shape(1, text.count(SEPARATORS[name]) // (1 + text.count("\n") + text.count("\r")), path)
    try:
        return pack(_rows(text, name, path), path), name
    except InputError as error:
        # Spaces after a closing quote are the one fault that has a single meaning.
        tidied = re.sub(f'" +(?=[{SEPARATORS[name]}\r\n]|$)', '"', text) if error.code == "bad_csv" else text
        if len(tidied) == len(text):
            raise
        return pack(_rows(tidied, name, path), path), name


def _reader(text: str, separator: str, strict: bool) -> Any:
    # A StringIO would hold four bytes for each character.
    lines = io.TextIOWrapper(io.BytesIO(text.encode()), "utf-8", newline="")
    return csv.reader(lines, delimiter=SEPARATORS[separator], strict=strict, skipinitialspace=True)


def _rows(text: str, separator: str, path: str) -> Iterator[Row]:
    reader, finished = _reader(text, separator, strict=True), 0
    try:
        for row in reader:
            finished = reader.line_num
            yield finished, row[:-1] if separator == "space" and row[-1:] == [""] else row
    except csv.Error as error:
        raise InputError("bad_csv", path=path, row=finished + 1, reason=error) from None


def _sample(text: str, separator: str) -> list[list[str]]:
    rows: list[list[str]] = []
    with contextlib.suppress(csv.Error):
        rows.extend(
            islice((row for row in _reader(text, separator, strict=False) if "".join(row).strip()), SAMPLE_ROWS)
        )
    return rows


def _likeliest_separator(text: str) -> str:
    """That which cuts the most rows into the same number of cells. A comma loses a tie, as numbers may hold one."""
    lines = [row[0] for row in _sample(text, "none")]
    lone_name = bool(lines) and not set(lines[0]) & set(",;\t|")
    if (
        lone_name
        and any(map(is_number, lines[1:]))
        and all(is_number(line) for line in lines if set(line) & set(",;\t|"))
    ):
        return "none"

    def regular_rows(separator: str) -> int:
        widths = Counter(len(row) for row in _sample(text, separator) if len(row) > 1)
        return max(widths.values(), default=0)

    best = max(("tab", "semicolon", "bar", "comma"), key=regular_rows)
    if regular_rows(best):
        return best
    spaced = [line.split() for line in lines]
    regular = len({len(cells) for cells in spaced}) == 1 and len(spaced) > 1 and len(spaced[0]) > 1
    return "space" if regular and is_number(spaced[-1][-1]) else "none"
