"""A file's cells as text, a column at a time, before anything is decided about them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import zip_longest

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from lessons.data.reading.limits import require_shape

# In a very wide table, the rows bound a batch from below: tiny arrays cost more than their cells.
BATCH_CELLS, FEWEST_BATCH_ROWS = 200_000, 500
SPACES = " \t\r\n\x0b\x0c\xa0\u3000\u2002\u2003\u2009\u202f\u200b\ufeff"
Row = tuple[int, Sequence[str]]


@dataclass(frozen=True, eq=False)
class Grid:
    """Blank rows are left out, and cells are trimmed. `widths` counts the cells that each row had in the file."""

    columns: list[pa.ChunkedArray]
    numbers: NDArray[np.int64]
    widths: NDArray[np.int64]

    def __len__(self) -> int:
        return len(self.numbers)

    def rows(self, start: int, stop: int) -> list[tuple[str, ...]]:
        return list(zip(*(column[start:stop].to_pylist() for column in self.columns), strict=True))


def pack(rows: Iterable[Row], path: str) -> Grid:
    """A cell held as a Python string takes ten times its size, so rows are packed a batch at a time."""
    batches: list[list[pa.Array]] = []
    waiting: list[Row] = []
    numbers, widths, count, widest = [], [], 0, 1

    def flush() -> None:
        cells = zip_longest(*(row for _, row in waiting), fillvalue="")
        batches.append([pc.utf8_trim(pa.array(column, pa.string()), SPACES) for column in cells])
        numbers.append(np.array([number for number, _ in waiting], dtype=np.int64))
        widths.append(np.array([len(row) for _, row in waiting], dtype=np.int64))
        waiting.clear()

    for row in rows:
        if "".join(row[1]).strip(SPACES):
            count, widest = count + 1, max(widest, len(row[1]))
            waiting.append(row)
            if len(waiting) >= max(BATCH_CELLS // widest, FEWEST_BATCH_ROWS):
                require_shape(count, widest, path)
                flush()
    require_shape(count, widest, path)
    flush()
    columns = [
        pa.chunked_array(
            batch[j] if j < len(batch) else pa.repeat("", len(own)) for batch, own in zip(batches, numbers, strict=True)
        )
        for j in range(widest)
    ]
    return Grid(columns, np.concatenate(numbers), np.concatenate(widths))
