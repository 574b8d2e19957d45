"""What was read, as small tables of text."""

import numpy as np
import pandas as pd

from lessons.charts.tables import Table
from lessons.data.times import begins_with_times
from lessons.text import Text, format_number
from lessons.workbench.menus import holds_only_text

ROWS, COLUMNS, SUMMARISED = 5, 40, 500


def first_rows(table: pd.DataFrame, text: Text) -> Table:
    corner = table.iloc[:ROWS, :COLUMNS]

    def cell(value: object) -> str:
        return "—" if pd.isna([value])[0] else f"{value:.10g}" if isinstance(value, float) else str(value)

    rows = [[str(number), *map(cell, cells)] for number, *cells in corner.itertuples(name=None)]
    note = text("bench.shown", rows=len(corner), columns=corner.shape[1]) if corner.shape != table.shape else ""
    return Table([text("bench.row"), *map(str, corner.columns)], rows, note)


def column_summary(table: pd.DataFrame, text: Text) -> Table:
    rows = []
    for name, cells in table.iloc[:, :SUMMARISED].items():
        kind, figures = "numbers", ["", "", ""]
        if pd.api.types.is_numeric_dtype(cells):
            with np.errstate(all="ignore"):
                figures = [format_number(figure, ".6g") for figure in (cells.min(), cells.mean(), cells.max())]
        elif begins_with_times(cells):
            kind = "times"
        else:
            kind = "words" if holds_only_text(cells) else "mixed"
        rows.append([str(name), text(f"bench.{kind}"), format_number(int(cells.isna().sum())), *figures])
    return Table([text(f"bench.{key}") for key in ("column", "kind", "missing", "least", "mean", "greatest")], rows)
