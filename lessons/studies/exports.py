"""A study's results and raw draws as CSV, and its tables as LaTeX."""

from collections.abc import Iterator
from typing import BinaryIO

import numpy as np
import pyarrow as pa
import pyarrow.csv

from lessons.charts.tables import Table
from lessons.montecarlo.streams import BLOCK
from lessons.studies.results import Results
from lessons.studies.store import Store
from lessons.studies.study import Study
from lessons.studies.tables import result_tables
from lessons.text import Text
from lessons.text.escaping import for_latex, spreadsheet


def as_csv(results: Results) -> bytes:
    records = list(results.records())
    return spreadsheet([list(records[0]), *(record.values() for record in records)] if records else [])


def draw_files(study: Study) -> dict[str, bool]:
    """The names of the files of raw draws, and whether each is that of the tests."""
    return ({"draws.csv": False} if study.estimators else {}) | ({"test-draws.csv": True} if study.tests else {})


def write_draws(store: Store, file: BinaryIO, *, of_tests: bool = False) -> None:
    """A row for each estimate, or each test statistic, of each replication. One part is in memory at a time."""
    for position, table in enumerate(_draws(store, of_tests)):
        pyarrow.csv.write_csv(table, file, pyarrow.csv.WriteOptions(include_header=position == 0))


def _draws(store: Store, of_tests: bool) -> Iterator[pa.Table]:
    for part in store.parts():
        draws = store.load(part)
        if of_tests:
            labels, figures, values = [{"test": name} for name in draws.names], ("statistic", "p"), draws.tests
        else:
            labels = [{"estimator": estimator, "parameter": parameter} for estimator, parameter in draws.keys]
            figures, values = ("estimate", "se"), draws.estimates
        length = values.shape[-1]
        for label, pair in zip(labels, values, strict=True):
            columns = {
                name: pa.repeat(value, length) for name, value in (store.study.points[part.cell] | label).items()
            }
            columns["replication"] = pa.array(part.start * BLOCK + 1 + np.arange(length))
            columns |= {name: pa.array(row, from_pandas=True) for name, row in zip(figures, pair, strict=True)}
            yield pa.table(columns)


def as_latex(results: Results, text: Text) -> str:
    """A `tabular` for the estimators and one for the tests. Japanese needs an engine that sets it."""
    # Controls go by their short names, or their labels would take the page's width.
    grid = list(results.study.grid)
    return "\n\\bigskip\n\n".join(_tabular(table, grid) for table in result_tables(results, text))


def _tabular(table: Table, grid: list[str]) -> str:
    def line(cells: list[str]) -> str:
        return " & ".join(map(for_latex, cells)) + r" \\"

    lines, previous = [r"\hline", line([*grid, *table.header[len(grid) :]])], None
    for row in table.rows:
        place, rest = row[: len(grid)], row[len(grid) :]
        lines += [line([""] * len(grid) + rest)] if place == previous else [r"\hline", line(row)]
        previous = place
    layout = "l" * (len(grid) + 1) + "r" * (len(table.header) - len(grid) - 1)
    # Small and close, to fit the article class's width.
    opening = [r"{\footnotesize\setlength{\tabcolsep}{3pt}", rf"\noindent\begin{{tabular}}{{{layout}}}"]
    return "\n".join([*opening, *lines, r"\hline", r"\end{tabular}", rf"\par {for_latex(table.note)}\par}}", ""])
