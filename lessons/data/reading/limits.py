"""How large a table may be. Each limit is checked before the work that it bounds."""

from lessons.text import InputError

MOST_BYTES = 100_000_000
MOST_UNPACKED_BYTES = 500_000_000
MOST_ROWS = 10_000_000
MOST_COLUMNS = 16_384
MOST_CELLS = 50_000_000


def require_size(size: int, path: str) -> None:
    if size > MOST_BYTES:
        raise InputError("file_too_large", path=path, most=MOST_BYTES // 1_000_000)


def require_shape(rows: int, columns: int, path: str) -> None:
    if rows > MOST_ROWS or columns > MOST_COLUMNS or rows * columns > MOST_CELLS:
        raise too_large(path)


def too_large(path: str) -> InputError:
    return InputError("table_too_large", path=path, rows=MOST_ROWS, columns=MOST_COLUMNS, cells=MOST_CELLS)
