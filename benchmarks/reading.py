"""Time and memory to read a file and fit OLS, at 50,000 rows and at ten times as many. Linear growth is 10×.

Each run has a process of its own. Its memory is the rise in that process's peak, after a small file has warmed it up.
"""

import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd

from benchmarks.memory import peak_megabytes
from lessons.data import fit_model, read_table

WARM_UP, SMALL, LARGE = 500, 50_000, 500_000
MOST_GROWTH = 14


def as_published(table: pd.DataFrame, path: Path) -> None:
    """Shift_JIS, with a title and a note, grouped thousands, ▲ for a minus and … for a missing value."""
    spelled = table.assign(y=table.y.map("{:,.2f}".format), x1=table.x1.mask(table.index % 50 == 7))
    body = spelled.to_csv(index=False, na_rep="…").replace("-", "▲")
    path.write_bytes(f"表1\n\n{body}\n注: 架空の数値\n".encode("cp932"))


def as_workbook(table: pd.DataFrame, path: Path) -> None:
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in (tuple(table), *table.itertuples(index=False)):
        sheet.append(row)
    book.save(path)


FORMS: dict[str, Callable[[pd.DataFrame, Path], object]] = {
    "CSV": lambda table, path: table.to_csv(path, index=False),
    "CSV, as published": as_published,
    "Stata": lambda table, path: table.to_stata(path, write_index=False, version=118),
    "xlsx": as_workbook,
}


def save(form: str, rows: int, path: Path) -> None:
    rng = np.random.default_rng(1)
    table = pd.DataFrame(rng.normal(size=(rows, 4)).round(4), columns=["x1", "x2", "x3", "x4"])
    table = table.assign(
        y=(5000 + 900 * (table.x1 + rng.normal(size=rows))).round(2), place=rng.choice(["北部", "南部"], rows)
    )
    FORMS[form](table, path)


def measure(warm_up: Path, path: Path) -> tuple[float, float]:
    def fit(file: Path) -> None:
        fit_model(read_table(file), "ols", "y ~ x1 + x2 + x3 + x4 + C(place)")

    fit(warm_up)
    before, start = peak_megabytes(), time.perf_counter()
    fit(path)
    return time.perf_counter() - start, peak_megabytes() - before


def main() -> int:
    print(f"{'':18}{'file, MB':>9}{'seconds':>16}{'growth':>8}{'memory, MB':>14}{'growth':>8}")
    met = []
    with (
        tempfile.TemporaryDirectory() as folder,
        ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool,
    ):
        for form in FORMS:
            paths = [Path(folder, str(rows)) for rows in (WARM_UP, SMALL, LARGE)]
            for path in paths:
                pool.submit(save, form, int(path.name), path).result()
            small, large = (np.array(pool.submit(measure, paths[0], path).result()) for path in paths[1:])
            growth = large / small
            took, held = (
                f"{small[0]:8.2f}{large[0]:8.2f}{growth[0]:7.1f}x",
                f"{small[1]:7.0f}{large[1]:7.0f}{growth[1]:7.1f}x",
            )
            print(f"{form:18}{paths[2].stat().st_size / 1e6:9.0f}{took}{held}", flush=True)
            met.append(growth.max() < MOST_GROWTH)
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
