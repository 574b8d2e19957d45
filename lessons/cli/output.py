"""Results go to standard output, progress to standard error."""

import json
import math
import sys
import unicodedata
from collections.abc import Sequence
from typing import Any

import numpy as np


def print_json(document: Any) -> None:
    print(json.dumps(_plain(document), indent=1, allow_nan=False))


def _plain(value: Any) -> Any:
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def print_table(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(_width, cells)) for cells in zip(*rows, strict=True)]
    for row in rows:
        padded = (cell + " " * (width - _width(cell)) for cell, width in zip(row, widths, strict=True))
        print("  ".join(padded).rstrip())


def _width(cell: str) -> int:
    """Japanese characters fill two columns of a terminal."""
    return sum(1 + (unicodedata.east_asian_width(character) in "WF") for character in cell)


def show_progress(done: float) -> None:
    if sys.stderr.isatty():
        print(f"{done:4.0%}" if done < 1 else "    ", end="\r", file=sys.stderr, flush=True)
