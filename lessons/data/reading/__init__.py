"""Reads a table from the bytes of a text file, a workbook or a Stata file. Nothing here touches a disk or a cache."""

import pandas as pd

from lessons.data.reading import limits, stata
from lessons.data.reading.columns import typed_table, without_codes
from lessons.data.reading.delimited import split_cells
from lessons.data.reading.encodings import decode
from lessons.data.reading.layout import find_layout
from lessons.data.reading.result import Decisions, Reading, ReadOptions
from lessons.text import InputError

__all__ = ["Decisions", "ReadOptions", "Reading", "read_content"]

GRID_OPTIONS = ("decimal", "header_row", "last_row", "missing", "percent")
OPTIONS = {
    "text": ("encoding", "separator", *GRID_OPTIONS),
    "xlsx": ("sheet", *GRID_OPTIONS),
    "dta": ("missing",),
}
OLD_EXCEL = b"\xd0\xcf\x11\xe0"
OTHER_FILES = (b"%PDF", b"\x1f\x8b", b"\x89PNG", b"\xff\xd8\xff", b"PAR1\x15", b"<?xml", b"<!DOCTYPE", b"<html")


def read_content(
    content: bytes, path: str, options: ReadOptions | None = None, decisions: Decisions | None = None
) -> Reading:
    """The bytes decide the format, and `path` only names the file in messages. `decisions` is filled in on the way."""
    options, decisions = options or ReadOptions(), decisions or Decisions()
    limits.require_size(len(content), path)
    if content.startswith(OLD_EXCEL):
        raise InputError("old_workbook", path=path)
    if content.startswith(OTHER_FILES):
        raise InputError("not_a_table", path=path)
    decisions.format = (
        "xlsx" if content.startswith(b"PK\x03\x04") else "dta" if stata.SIGNATURE.match(content) else "text"
    )
    options.require_only(OPTIONS[decisions.format], path)
    if decisions.format == "dta":
        return Reading(without_codes(stata.stata_table(content, path), options), decisions)
    if decisions.format == "xlsx":
        # Importing openpyxl would add a tenth of a second to every command.
        from lessons.data.reading.workbooks import workbook_cells

        grid = workbook_cells(content, options.sheet, decisions, path)
    else:
        text, decisions.encoding = decode(content, options.encoding, path)
        grid, decisions.separator = split_cells(text, options.separator, path)
        del text
    layout = find_layout(grid, options, decisions, path)
    cells = {name: column.filter(layout.body) for name, column in zip(layout.names, grid.columns, strict=True) if name}
    index = pd.Index(grid.numbers[layout.body])
    del grid
    return Reading(typed_table(cells, index, options, decisions), decisions)
