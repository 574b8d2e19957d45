"""Stata's .dta files. A labelled variable keeps its numeric codes, and a date becomes text as in any other table."""

import io
import re

import pandas as pd

from estimators import KeiryoError
from lessons.data.reading import limits
from lessons.text import InputError

# Format 117 and later, or an older format's number, byte order and file type.
SIGNATURE = re.compile(rb"<stata_dta>|[\x66-\x73][\x01\x02]\x01\x00")


def stata_table(content: bytes, path: str) -> pd.DataFrame:
    try:
        with pd.read_stata(io.BytesIO(content), convert_categoricals=False, iterator=True) as reader:
            width = len(reader.variable_labels())
            limits.require_shape(1, width, path)
            table = reader.get_chunk(min(limits.MOST_ROWS, limits.MOST_CELLS // max(width, 1)) + 1)  # type: ignore[attr-defined]
    except KeiryoError:
        raise
    except StopIteration:
        table = pd.DataFrame()
    except Exception as error:
        # pandas reports a damaged file by whatever exception the bytes happen to cause.
        raise InputError("damaged_file", path=path, kind="dta", reason=type(error).__name__) from None
    limits.require_shape(len(table), table.shape[1], path)
    if table.empty:
        raise InputError("empty_table", path=path)
    for name in table.columns[table.columns.duplicated()]:
        raise InputError("repeated_column", path=path, name=name)
    return pd.DataFrame({name: _typed(values) for name, values in table.items()}).set_axis(
        pd.RangeIndex(1, len(table) + 1)
    )


def _typed(values: pd.Series) -> pd.Series:
    if pd.api.types.is_datetime64_any_dtype(values):
        known = values.dropna()
        if (known.dt.day_of_year == 1).all() and (known == known.dt.normalize()).all():
            return values.dt.year.astype(float)
        return values.astype("str").str.removesuffix(" 00:00:00").mask(values.isna())
    if pd.api.types.is_numeric_dtype(values):
        return values.astype(float)
    words = values.astype("str").str.strip()
    return words.mask(words == "")
