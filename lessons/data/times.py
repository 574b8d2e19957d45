"""Years, quarters, months and dates in their common spellings, as numbers that rise evenly from period to period."""

import datetime
import re
import unicodedata
from collections.abc import Iterable, Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from estimators.core.arrays import Array
from lessons.text import InputError

ERAS = {"明治": 1867, "大正": 1911, "昭和": 1925, "平成": 1988, "令和": 2018, "s": 1925, "h": 1988, "r": 2018}
MONTHS = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
ROMAN = {"i": 1, "ii": 2, "iii": 3, "iv": 4}
ERA = re.compile(rf"^({'|'.join(ERAS)}) ?(\d{{1,2}}|元)(?=$|[年./-])")
CLOCK = re.compile(r"[ t]0?0:00(?::00(?:\.0+)?)?z?$")
# y is a year, h a half, q a quarter, m a month and d a day. Of a and b, one is the day and the other the month.
PARTS = {
    "Y": r"(?P<y>\d{4})",
    "S": r"(?P<y>\d{4}|\d\d)",
    "H": r"(?P<h>[12])",
    "Q": r"(?P<q>[1-4]|i{1,3}|iv)",
    "M": r"(?P<m>\d\d?)",
    "N": r"(?P<m>[a-z]{3,9})\.?",
    "D": r"(?P<d>\d\d?)",
    "A": r"(?P<a>\d\d?)",
    "B": r"(?P<b>\d\d?)",
    "_": r"[-/. :,]{0,2}",
    "/": r"[-/.]",
}
SPELLINGS = [
    re.compile("".join(PARTS.get(symbol, symbol) for symbol in spelling))
    for spelling in (
        *(
            "(?:fy|cy)? ?Y(?:年度?)?",
            "Y(?:年度?)?_qQ",
            "Y_Qq",
            "qQ_S",
            "Qq_S",
            "Y年度? ?第Q四半期",
            "Y_(?=i)Q",
            "Y:Q",
            "Y_hH",
        ),
        *("Y年 ?M月?[-~〜][0-9]+月期?", "Y_mM", "Y(?:/|:)M", "Y年 ?M月", "M/Y", "N_S", "Y_N"),
        *("Y/M/D", "Y年 ?M月 ?D日", "D_N_S", "N D,? Y", "A/B/S"),
    )
]
Parts = dict[str, int]


def _parts(cell: str) -> Parts | None:
    words = CLOCK.sub("", unicodedata.normalize("NFKC", cell[:60]).lower().strip())
    words = ERA.sub(lambda match: str(ERAS[match[1]] + int(match[2].replace("元", "1"))), words)
    for match in filter(None, (spelling.fullmatch(words) for spelling in SPELLINGS)):
        parts = {}
        for key, value in match.groupdict().items():
            named = [number for number, month in enumerate(MONTHS, start=1) if month.startswith(value)]
            parts[key] = int(value) if value.isdecimal() else ROMAN[value] if key == "q" else (named or [0])[0]
        if len(match["y"]) == 2:
            # As Excel reads a year of two digits.
            parts["y"] += 2000 if parts["y"] < 30 else 1900
        if 1 <= parts.get("m", 1) <= 12:
            return parts
    return None


def spells_times(cells: Iterable[str]) -> bool:
    """Whether these are all times, written as more than plain numbers."""
    filled = [cell for cell in cells if cell]
    return bool(filled) and all(_parts(cell) and not cell.isdecimal() for cell in filled)


def begins_with_times(cells: pd.Series) -> bool:
    return spells_times(cells.dropna().head(20).astype(str))


def period_numbers(cells: pd.Series) -> Array:
    """NaN where a cell is missing. The unit is the year, the month or the day, whichever suits the column."""
    codes, distinct = pd.factorize(cells)
    if pd.api.types.is_datetime64_any_dtype(cells):
        distinct = distinct.astype(str)
    numbers = pd.to_numeric(pd.Series(distinct), errors="coerce").to_numpy(dtype=float, na_value=np.nan)
    if not np.isnan(numbers).any():
        return np.append(_decoded(numbers), np.nan)[codes]
    spelled: list[Parts] = []
    for code, cell in enumerate(map(str, distinct)):
        parts = _parts(cell)
        if parts is None or (spelled and _grain(parts) != _grain(spelled[0])):
            code = int(np.isnan(numbers).argmax()) if np.isnan(numbers).mean() < 0.5 else code
            raise InputError(
                "not_a_time", name=cells.name, row=cells.index[int(np.argmax(codes == code))], value=distinct[code]
            )
        spelled.append(parts)
    if _grain(spelled[0]) == "day":
        return np.append(_day_numbers(_dates(spelled, cells, codes)), np.nan)[codes]
    months = [12 * p["y"] + p.get("m", 3 * p.get("q", 2 * p.get("h", 0))) for p in spelled]
    return np.append(months, np.nan)[codes]


def _grain(parts: Parts) -> str:
    return "day" if parts.keys() & {"d", "a"} else "".join(sorted(parts))


def _decoded(numbers: Array) -> Array:
    """Codes such as 202012, 20204, 2020.4 and 20201231 jump at each new year. Other numbers are left as they are."""
    if not (np.abs(numbers) < 1e8).all():
        return numbers
    for scale, base, periods in ((1, 10, 4), (10, 10, 4), (1, 100, 12), (100, 100, 12)):
        codes = (numbers * scale).round()
        years, within = np.divmod(codes, base)
        whole = np.allclose(codes, numbers * scale, rtol=0, atol=0.02)
        if whole and ((years > 1800) & (years < 2200) & (within >= 1) & (within <= periods)).all():
            return years * periods + within
    if len(numbers) and ((numbers > 18e6) & (numbers < 22e6) & (numbers % 1 == 0)).all():
        days = pd.to_datetime(numbers.astype(int).astype(str), format="%Y%m%d", errors="coerce")
        return numbers if days.hasnans else _day_numbers(list(days.date))
    return numbers


def _dates(spelled: Sequence[Parts], cells: pd.Series, codes: np.ndarray) -> list[datetime.date]:
    """1/2/2020 has two readings. The other cells rule one out, or else the more evenly spaced is meant."""
    readings, faults = [], []
    for month, day in ("ab", "ba"):
        dates: list[datetime.date] = []
        try:
            dates.extend(datetime.date(p["y"], p.get("m", p.get(month, 0)), p.get("d", p.get(day, 0))) for p in spelled)
            readings.append(dates)
        except ValueError:
            faults.append(int(np.argmax(codes == len(dates))))
    if not readings:
        raise InputError("not_a_time", name=cells.name, row=cells.index[max(faults)], value=cells.iloc[max(faults)])
    for plausible in (_are_months, _are_even):
        readings = [
            dates for dates in readings if plausible(np.unique(np.array(dates, dtype="datetime64[D]")))
        ] or readings
    if len({tuple(_day_numbers(dates) - _day_numbers(dates)[0]) for dates in readings}) > 1:
        raise InputError("ambiguous_dates", name=cells.name, value=cells.dropna().iloc[0])
    return readings[0]


def _are_months(distinct: NDArray[np.datetime64]) -> bool:
    """Whether the dates only stand for their months, as the first or the last day of each does."""
    return bool((np.diff(distinct).astype(int) >= 26).all() and np.diff(distinct.astype("datetime64[M]")).all())


def _are_even(distinct: NDArray[np.datetime64]) -> bool:
    return len(set(np.diff(_day_numbers(distinct.tolist())))) <= 1


def _day_numbers(dates: Sequence[datetime.date]) -> Array:
    """Months if they will do. Otherwise days, without the weekends if no date falls on one."""
    days = np.array(dates, dtype="datetime64[D]")
    if _are_months(np.unique(days)):
        return days.astype("datetime64[M]").astype(float)
    return np.busday_count(days.min(), days).astype(float) if np.is_busday(days).all() else days.astype(float)
