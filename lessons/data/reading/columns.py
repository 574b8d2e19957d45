"""Gives each column its type. A column of numbers with a stray word stays text, so that a fit names the row."""

from collections import Counter
from collections.abc import Mapping

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from estimators.core.arrays import Array, Mask
from lessons.data.reading.numbers import MISSING_MARKS, PLAIN, Spelling, matches
from lessons.data.reading.result import DECIMALS, Decisions, ReadOptions
from lessons.text import InputError


def typed_table(
    cells: Mapping[str, pa.ChunkedArray], index: pd.Index, options: ReadOptions, decisions: Decisions
) -> pd.DataFrame:
    absent = pa.array([*MISSING_MARKS, *options.missing_marks])
    present = {name: pc.if_else(pc.is_in(column, absent), None, column) for name, column in cells.items()}
    plain = {name: values for name, column in present.items() if (values := _plain(column)) is not None}
    spelled = {name: Spelling.of(column) for name, column in present.items() if name not in plain}
    spelled = {name: spelling for name, spelling in spelled.items() if _mostly_numbers(present[name], spelling)}
    if _commas_may_be_decimal(spelled, options, decisions):
        spelled |= {name: Spelling.of(present[name]) for name in plain if matches(present[name], r"\.").any()}
    decisions.decimal = options.decimal or _decimal_mark(spelled, present, index, decisions)

    columns: dict[str, Array | pd.api.extensions.ExtensionArray] = {}
    marks: Counter[str] = Counter()
    for name, column in present.items():
        if name in spelled:
            columns[name] = _converted(name, column, spelled[name], index, options, decisions)
            marks.update(column.filter(spelled[name].marked).to_pylist())
        else:
            columns[name] = plain[name] if name in plain else pd.array(column, dtype="str")
    if marks:
        decisions.notes.append(InputError("read_marks", cells=marks.total(), marks=" ".join(marks)))
    return without_codes(pd.DataFrame(columns, index=index), options)


def without_codes(table: pd.DataFrame, options: ReadOptions) -> pd.DataFrame:
    """A code such as −99 is missing however it is written."""
    codes = pd.to_numeric(pd.Series(options.missing_marks, dtype=object), errors="coerce").dropna()
    return table.mask(table.isin(list(codes))) if len(codes) else table


def _plain(column: pa.ChunkedArray) -> Array | None:
    try:
        return pc.cast(column, pa.float64()).to_numpy()
    except pa.ArrowInvalid:
        return None


def _mostly_numbers(column: pa.ChunkedArray, spelling: Spelling) -> bool:
    numbers = int((spelling.fits["point"] | spelling.fits["comma"]).sum())
    return 0 < 2 * numbers >= len(column) - column.null_count - int(spelling.marked.sum())


def _commas_may_be_decimal(spelled: Mapping[str, Spelling], options: ReadOptions, decisions: Decisions) -> bool:
    """If not, a column that is all like 1.234 needs no second look."""
    if options.decimal:
        return options.decimal == "comma"
    return decisions.separator == "semicolon" or any(matches(s.digits, r",|\..*\.").any() for s in spelled.values())


def _decimal_mark(
    spelled: Mapping[str, Spelling], cells: Mapping[str, pa.ChunkedArray], index: pd.Index, decisions: Decisions
) -> str:
    """By the cells that can be read one way only. One comma alone is more likely a slip than a convention."""
    points, commas = (sum(int(s.votes(decimal).sum()) for s in spelled.values()) for decimal in DECIMALS)
    if commas > points and (commas > 1 or decisions.separator == "semicolon"):
        return "comma"
    for name, spelling in () if points and commas < 2 else spelled.items():
        doubtful = spelling.either_way(",") | (
            spelling.either_way(".") & (decisions.separator == "semicolon" and not points)
        )
        if doubtful.any():
            first = int(doubtful.argmax())
            example = {"name": name, "row": int(index[first]), "value": cells[name][first].as_py()}
            if decisions.separator == "semicolon" and not points:
                raise InputError("ambiguous_decimal", **example)
            if decisions.separator != "comma":
                decisions.cautions.append(InputError("read_thousands", **example))
                break
    return "point"


def _converted(
    name: str, column: pa.ChunkedArray, spelling: Spelling, index: pd.Index, options: ReadOptions, decisions: Decisions
) -> Array | pd.api.extensions.ExtensionArray:
    filled = column.is_valid().to_numpy() & ~spelling.marked
    # Columns pasted together from two sources may each have their own mark.
    own = [mark for mark in DECIMALS if 2 * spelling.votes(mark).sum() > filled.sum() and not options.decimal]
    decimal = own[0] if own else str(decisions.decimal)
    values = spelling.values(decimal)
    if decimal == "comma":
        values = np.where(spelling.votes("point") & matches(spelling.digits, PLAIN), spelling.values("point"), values)
    values = _without_units(name, values, spelling, options, decisions)
    stray = filled & np.isnan(values)
    if not stray.any():
        return values
    first = int(stray.argmax())
    details = {"name": name, "cells": int(stray.sum()), "row": int(index[first]), "value": column[first].as_py()}
    decisions.cautions.append(InputError("read_stray", **details))
    as_written = stray | (matches(column, PLAIN) & ~(spelling.either_way(".") & (decimal == "comma")))
    return pd.array(
        pc.if_else(as_written, column, pc.cast(pa.array(values, from_pandas=True), pa.string())), dtype="str"
    )


def _without_units(name: str, values: Array, spelling: Spelling, options: ReadOptions, decisions: Decisions) -> Array:
    """NaN for a cell whose unit is not the column's. 5% beside 0.05 could mean two things."""
    units = pc.value_counts(spelling.units.filter(matches(spelling.units, ".") & ~np.isnan(values))).to_pylist()
    if not units:
        return values
    unit = max(units, key=lambda entry: entry["counts"])["values"]
    usual: Mask = pc.equal(spelling.units, unit).fill_null(False).to_numpy()
    values = np.where(usual | ~matches(spelling.units, "."), values, np.nan)
    if unit != "%":
        decisions.notes.append(InputError("read_unit", name=name, unit=unit))
        return values
    if (~usual & (np.abs(values) > 0)).any():
        return np.where(usual, np.nan, values)
    as_fraction = options.percent == "fraction"
    decisions.notes.append(InputError("read_percent", name=name, value=0.05 if as_fraction else 5))
    return values / 100 if as_fraction else values
