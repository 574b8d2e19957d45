"""Finds the table in a sheet: its header under any titles, and its last row above any notes."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from estimators.core.arrays import Mask
from lessons.data.reading.grid import Grid
from lessons.data.reading.numbers import is_missing_mark, is_number, matches
from lessons.data.reading.result import Decisions, ReadOptions
from lessons.data.times import spells_times
from lessons.text import InputError

# How many rows at each end are looked at, and how many cells at most.
END_ROWS, END_CELLS = 200, 100_000
NOTE = re.compile(
    r"[(\[<【〔]?\s*(?:[*※#†]|(?:注|備考|資料|出典|出所|単位)(?!\w{2})|(?:notes?|sources?|units?)\s*\d*[:.)])", re.I
)
TOTAL = r"(?i)^(?:(?:grand |sub)?totals?|sum|mean|average|[合総小]\s*計|計|総\s*数|平\s*均|全\s*国)[:：]?$"
UNIT = re.compile(r"[(\[（].*[)\]）]|.*[%％円]|単位.*")
Cells = Sequence[str]


@dataclass(frozen=True, eq=False)
class Layout:
    """`names` has an entry for each of the grid's columns, empty where it has no name. `body` marks the data's rows."""

    names: list[str]
    body: Mask


def find_layout(grid: Grid, options: ReadOptions, decisions: Decisions, path: str) -> Layout:
    if not len(grid):
        raise InputError("empty_table", path=path)
    reach = min(END_ROWS, max(END_CELLS // len(grid.columns), 6))
    head = grid.rows(0, reach)
    decisions.first_rows = {int(number): list(row[:30]) for number, row in zip(grid.numbers, head[:15], strict=False)}
    numeric = _numeric_columns(head)
    header = (
        _header(grid, head, numeric) if options.header_row is None else _asked_header(grid, options.header_row, path)
    )
    below = grid.rows(header + 1, header + 1 + reach)
    start = header + 1 + (_subheadings(below, numeric) if header >= 0 else 0)
    if options.last_row is None:
        stop = _end(grid, start, reach, numeric, decisions)
    else:
        stop = int(np.searchsorted(grid.numbers, options.last_row, side="right"))
    if stop <= start:
        raise InputError("empty_table", path=path)

    decisions.header_row, decisions.last_row = int(grid.numbers[header]) * (header >= 0), int(grid.numbers[stop - 1])
    for code, first, end in (
        ("read_titles", 0, header),
        ("read_subheadings", header + 1, start),
        ("read_notes", stop, len(grid)),
    ):
        if end > first:
            decisions.notes.append(InputError(code, **_quoted(grid, np.arange(first, end))))
    body = np.zeros(len(grid), dtype=bool)
    body[start:stop] = True
    body &= ~_interruptions(grid, header, body, decisions)
    blank = int(grid.numbers[stop - 1] - grid.numbers[start]) - (stop - start - 1)
    if blank:
        decisions.notes.append(InputError("read_blank", rows=blank))
    names = _names(grid, header, start, body, decisions, path)
    if decisions.format == "text":
        _require_even_rows(grid, header, names, body, path)
    return Layout(names, body)


def _quoted(grid: Grid, places: Sequence[int] | np.ndarray) -> dict[str, str]:
    """Some rows' numbers, and how the first begins."""
    listed = ", ".join(map(str, grid.numbers[places[:8]])) + ", …" * (len(places) > 8)
    return {"rows": listed, "value": " ".join(filter(None, grid.rows(places[0], places[0] + 1)[0]))[:60]}


def _filled(row: Cells) -> int:
    return sum(map(bool, row))


def _is_word(cell: str) -> bool:
    """A lone x is more often a name than the mark of a withheld figure."""
    return bool(cell) and not is_number(cell) and (cell.lower() == "x" or not is_missing_mark(cell))


def _numeric_columns(head: Sequence[Cells]) -> list[int]:
    columns = zip(*([row for row in head if _filled(row) > 1] or head), strict=True)
    counts = ((sum(map(is_number, cells)), sum(map(_is_word, cells))) for cells in columns)
    return [j for j, (numbers, words) in enumerate(counts) if 0 < 2 * numbers >= words]


def _is_data(row: Cells, numeric: Sequence[int]) -> bool:
    return 2 * sum(bool(row[j]) and not _is_word(row[j]) for j in numeric) > len(numeric)


def _header(grid: Grid, head: Sequence[Cells], numeric: Sequence[int]) -> int:
    """Above the first row of figures, the row that names the most columns."""
    first = next((i for i, row in enumerate(head) if _is_data(row, numeric)), None)
    if first is None:
        widest = max(map(_filled, head))
        return next(
            i for i, row in enumerate(head) if 2 * _filled(row) > widest or (i == 0 and grid.widths[0] == widest)
        )
    live = [j for j in range(len(head[0])) if any(row[j] for row in head[first:])]

    def merit(i: int) -> tuple[int, bool, bool, bool]:
        adjoins = grid.numbers[first] - grid.numbers[i] == first - i
        named = len({head[i][j] for j in live} - {""})
        return named, grid.widths[i] == grid.widths[first], not head[i][0].startswith("#"), adjoins

    naming = [i for i in range(first) if any(head[i][j] for j in numeric)]
    if naming:
        # With one column, a title looks just like a header, and the lower is the likelier.
        return max(reversed(naming) if len(live) == 1 and grid.numbers[first] > first + 1 else naming, key=merit)
    # Lines such as "Year, 2020" may stand above a blank row and the real header.
    after_gap = (i for i in range(first + 1, min(len(head) - 1, 12)) if grid.numbers[i] > grid.numbers[i - 1] + 1)
    return next((i for i in after_gap if all(_is_word(head[i][j]) for j in numeric)), first)


def _asked_header(grid: Grid, row: int, path: str) -> int:
    if row and row not in grid.numbers:
        raise InputError("no_such_row", path=path, row=row)
    return int(np.searchsorted(grid.numbers, row, side="right")) - 1


def _subheadings(below: Sequence[Cells], numeric: Sequence[int]) -> int:
    """How many rows of units or translations follow the header. One word among numbers is a stray, and stays."""
    for count, row in enumerate(below[:4]):
        cells = [row[j] for j in numeric if row[j]]
        if not (cells and all(map(_is_word, cells)) and (len(cells) > 1 or UNIT.fullmatch(cells[0]))):
            return count
    return 0


def _end(grid: Grid, start: int, reach: int, numeric: Sequence[int], decisions: Decisions) -> int:
    """Where the closing block of totals and notes begins."""
    offset = max(start + 1, len(grid) - reach)
    tail, stop, usual = grid.rows(offset, len(grid)), len(grid), grid.widths[min(start, len(grid) - 1)]
    for place in reversed(range(offset, len(grid))):
        row = tail[place - offset]
        label, figures = next(filter(None, row), ""), sum(is_number(row[j]) for j in numeric)
        announced = _is_word(label) and NOTE.match(unicodedata.normalize("NFKC", label)) is not None
        if figures and grid.widths[place] == usual and not (announced and figures < len(numeric)):
            if not re.match(TOTAL, label):
                break
            decisions.cautions.append(InputError("read_total", row=int(grid.numbers[place]), value=label))
            stop = place
        elif announced:
            stop = place
        elif figures:
            break
        elif _is_word(label) and 2 * _filled(row) <= max(usual, 2):
            apart = grid.numbers[place] > grid.numbers[place - 1] + 1
            if apart or grid.widths[place] != usual or (usual > 1 and row.index(label) in numeric):
                stop = place
    return stop


def _interruptions(grid: Grid, header: int, body: Mask, decisions: Decisions) -> Mask:
    """Comment lines, and the header repeated after a page break. A total among the data is kept, and pointed out."""
    repeated = body & (header >= 0)
    for column in grid.columns:
        if repeated.any():
            repeated = repeated & pc.equal(column, column[header]).to_numpy()
    comments = matches(grid.columns[0], "^#( |$)") & (grid.widths != np.median(grid.widths[body]))
    skipped = body & ((repeated & (len(grid.columns) > 1)) | comments)
    if skipped.any():
        decisions.notes.append(InputError("read_interruptions", **_quoted(grid, np.flatnonzero(skipped))))
    totals = np.flatnonzero(body & np.any([matches(column, TOTAL) for column in grid.columns[:2]], axis=0))
    if len(totals):
        decisions.cautions.append(InputError("read_inner_total", **_quoted(grid, totals)))
    return skipped


def _names(grid: Grid, header: int, start: int, body: Mask, decisions: Decisions, path: str) -> list[str]:
    if header < 0:
        return [f"v{j + 1}" * _holds_data(column, body) for j, column in enumerate(grid.columns)]
    names = list(grid.rows(header, header + 1)[0])
    # A name that spans two rows of headings stands in only one of them.
    beside = [row for row in grid.rows(max(header - 1, 0), start) if _filled(row) > 1]
    for j, column in enumerate(grid.columns):
        if not names[j] and j < grid.widths[header] and _holds_data(column, body):
            names[j] = next((row[j] for row in beside if row[j] and row[j] not in names), "")
            if not names[j] and "time" not in names and spells_times(column.filter(body)[:50].to_pylist()):
                names[j] = "time"
                decisions.notes.append(InputError("read_named", column=j + 1, name="time"))
            elif not names[j]:
                decisions.notes.append(InputError("read_unnamed", column=j + 1))
    names = [unicodedata.normalize("NFC", re.sub(r"\s*[\r\n]\s*", " ", name)) for name in names]
    for name, times in Counter(filter(None, names)).items():
        if times > 1:
            raise InputError("repeated_column", path=path, name=name)
    if 2 * sum(map(is_number, names)) >= _filled(names):
        decisions.cautions.append(InputError("read_numeric_names", row=int(grid.numbers[header])))
    return names


def _holds_data(column: pa.ChunkedArray, body: Mask) -> bool:
    return bool((pc.not_equal(column, "").to_numpy() & body).any())


def _require_even_rows(grid: Grid, header: int, names: Sequence[str], body: Mask, path: str) -> None:
    """A row with a cell too many or too few would shift its values. Only empty cells at the end may differ."""
    widths, named = grid.widths[body], max((j + 1 for j, name in enumerate(names) if name), default=0)
    expected = int(grid.widths[header] if header >= 0 else widths[0])
    alike = (widths == widths[0]).all() and widths[0] >= named
    if not (alike and not any(_holds_data(column, body) for column in grid.columns[expected:])):
        odd = int(np.argmax(widths != expected))
        if widths[odd] != expected:
            raise InputError(
                "ragged_row", path=path, row=int(grid.numbers[body][odd]), cells=int(widths[odd]), columns=expected
            )
