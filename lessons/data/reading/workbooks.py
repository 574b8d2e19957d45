"""Excel workbooks. A cell becomes the text that a CSV export would hold, with all its digits."""

import contextlib
import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from decimal import Decimal
from itertools import islice
from typing import Any

import openpyxl
from openpyxl.cell.read_only import EMPTY_CELL

from estimators import KeiryoError
from lessons.data.reading import limits
from lessons.data.reading.grid import Grid, Row, pack
from lessons.data.reading.numbers import is_number
from lessons.data.reading.result import Decisions
from lessons.text import InputError

MOST_PARTS, MOST_SHEET_ROWS = 10_000, 1_048_576
# Styles and the like are parsed whole, at many times their size. Only cells are streamed.
MOST_OTHER_BYTES = 20_000_000
LONGEST_ROW_BYTES, ROW_OR_STRING = 2_000_000, re.compile(rb"[<:](?:row|si)\b")
STREAMED, UNREAD = ("xl/worksheets/", "xl/sharedStrings"), ("xl/media/", "xl/calcChain", "xl/pivotCache/")
SHEETS_TRIED, ROWS_TRIED = 20, 200
# A % in quotes, or after a backslash, is only printed, and does not scale the number.
PERCENT_FORMAT = re.compile(r'(?:[^"\\%]|"[^"]*"|\\.)*%')

# These warnings concern formatting, and may quote a cell into the server's log.
warnings.filterwarnings("ignore", module="openpyxl")


def workbook_cells(content: bytes, asked: str | None, decisions: Decisions, path: str) -> Grid:
    try:
        _require_modest_contents(content, path)
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
        with contextlib.closing(book):
            sheets = {sheet.title: sheet for sheet in book.worksheets}
            decisions.sheets = list(sheets)
            if asked is not None and asked not in sheets:
                raise InputError("unknown_choice", name="--sheet", value=asked, known=", ".join(sheets))
            decisions.sheet = asked or _first_with_figures(sheets, path)
            if asked is None and len(sheets) > 1:
                others = ", ".join(name for name in sheets if name != decisions.sheet)
                decisions.cautions.append(InputError("read_sheet", name=decisions.sheet, known=others))
            return pack(_rows(sheets[decisions.sheet], path), path)
    except KeiryoError:
        raise
    except Exception as error:
        # A damaged archive can raise nearly anything, from three libraries.
        raise InputError("damaged_file", path=path, kind="xlsx", reason=type(error).__name__) from None


def _require_modest_contents(content: bytes, path: str) -> None:
    """Python unpacks no more of a part than its declared size, so the declarations can be trusted."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = {part.filename: part.file_size for part in archive.infolist()}
        if "[Content_Types].xml" not in parts or any(name.endswith("workbook.bin") for name in parts):
            raise InputError("not_a_table", path=path)
        others = sum(size for name, size in parts.items() if not name.startswith(STREAMED + UNREAD))
        modest = (
            len(parts) <= MOST_PARTS
            and sum(parts.values()) <= limits.MOST_UNPACKED_BYTES
            and others <= MOST_OTHER_BYTES
        )
        if not (modest and all(_has_short_rows(archive, name) for name in parts if name.startswith(STREAMED))):
            raise InputError("unpacks_too_large", path=path, most=limits.MOST_UNPACKED_BYTES // 1_000_000)


def _has_short_rows(archive: zipfile.ZipFile, name: str) -> bool:
    """A row, or a shared string, is parsed whole."""
    with archive.open(name) as part:
        while len(stretch := part.read(LONGEST_ROW_BYTES)) == LONGEST_ROW_BYTES:
            if not ROW_OR_STRING.search(stretch):
                return False
    return True


def _first_with_figures(sheets: dict[str, Any], path: str) -> str:
    """A cover or a page of notes often comes first."""
    visible = [name for name, sheet in sheets.items() if sheet.sheet_state == "visible"] or list(sheets)
    for name in visible[:SHEETS_TRIED] if len(visible) > 1 else ():
        rows = (cells for _, cells in islice(_rows(sheets[name], path), ROWS_TRIED))
        if sum(any(is_number(cell) for cell in cells[:100]) for cells in rows) > 2:
            return name
    return visible[0]


def _rows(sheet: Any, path: str) -> Iterator[Row]:
    # Some programs declare a wrong extent, which would cut the table short.
    sheet.reset_dimensions()
    seen = 0
    for number, cells in enumerate(sheet.iter_rows(), start=1):
        seen += len(cells)
        if number > MOST_SHEET_ROWS:
            raise InputError("damaged_file", path=path, kind="xlsx", reason=f"row {number}")
        if seen > limits.MOST_CELLS:
            raise limits.too_large(path)
        yield number, ["" if cell is EMPTY_CELL else _text(cell) for cell in cells]


def _text(cell: Any) -> str:
    value = cell.value
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    if not isinstance(value, int | float):
        return str(value)
    digits, unit = (
        (f"{Decimal(repr(value)).scaleb(2):f}", "%") if PERCENT_FORMAT.match(cell.number_format) else (repr(value), "")
    )
    # Numbers typed as text may have decimal commas. A further zero keeps a real 1.234 from reading as thousands.
    return digits + "0" * (digits[-4:-3] == "." and "e" not in digits) + unit
