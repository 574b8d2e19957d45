"""Turns a formula and a table into matrices. One missing-value mask serves every variable."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from formulaic import Formula

from estimators.core.arrays import Array, Mask
from lessons.data.formula.parser import MOST_COLUMNS, Equation, Term, parse_formula, parse_series, parse_system
from lessons.data.tables import column
from lessons.text import InputError

MOST_CELLS = 50_000_000
# Variances of ratios of such numbers, and their squares, still fit in a double.
LARGEST_MAGNITUDE = 1e35
CODED_FACTOR = re.compile(r"(f\d+)(?:\[(T\.)?(\d+)\])?")


@dataclass(frozen=True, eq=False)
class Design:
    """The frames share one index: the table's rows that were kept. `kept` marks them in the table."""

    y: pd.Series
    exog: pd.DataFrame
    endog: pd.DataFrame
    instruments: pd.DataFrame
    kept: np.ndarray[Any, np.dtype[np.bool_]]
    missing: Mapping[str, int]

    @property
    def dropped(self) -> int:
        return int((~self.kept).sum())


@dataclass(frozen=True, eq=False)
class SeriesDesign(Design):
    """Series that their own past explains. `y` is the first of them."""

    series: pd.DataFrame
    constant: bool


def build_design(formula: str, table: pd.DataFrame, also: Sequence[str] = ()) -> Design:
    """`also` names further columns that a row needs, such as its cluster."""
    return _designs([parse_formula(formula)], table, also)[0]


def build_designs(formula: str, table: pd.DataFrame, also: Sequence[str] = ()) -> list[Design]:
    """One for each equation of a system, all on the same rows."""
    designs = _designs(parse_system(formula), table, also)
    if sum(design.exog.shape[1] + design.instruments.shape[1] for design in designs) > MOST_COLUMNS:
        raise InputError("too_many_columns", most=MOST_COLUMNS)
    return designs


def build_together(
    equations: Sequence[Equation], listed: Equation | None, table: pd.DataFrame, also: Sequence[str] = ()
) -> tuple[list[Design], pd.DataFrame]:
    """Parsed equations, and on the same rows the columns of an option's `listed` terms."""
    absent = _absent([*equations, *([listed] if listed else [])], table, also)
    kept, missing = _complete(absent), _counts(absent)
    further, designs, cells = table.loc[kept, []], [], 0
    if listed:
        frame, levels = _factor_values(listed, table[kept])
        _check_size(listed, levels, len(frame))
        further = _coded(listed.exog, frame, listed, levels).drop(columns="Intercept", errors="ignore")
        _check_magnitude(further)
    for equation in equations:
        designs.append(_design(equation, table, kept, missing))
        cells += designs[-1].exog.size + designs[-1].endog.size + designs[-1].instruments.size
        if cells > MOST_CELLS:
            raise InputError("too_many_cells", size=cells, most=MOST_CELLS)
    return designs, further


def named_columns(designs: Sequence[Design], further: pd.DataFrame) -> dict[str, Array]:
    """Every variable of the designs, once."""
    frames = [frame for d in designs for frame in (d.y.to_frame(), d.exog, d.endog, d.instruments)]
    variables = {str(name): values.to_numpy() for frame in (*frames, further) for name, values in frame.items()}
    if len(variables) > MOST_COLUMNS:
        raise InputError("too_many_columns", most=MOST_COLUMNS)
    return variables


def build_series(formula: str, table: pd.DataFrame, also: Sequence[str] = ()) -> SeriesDesign:
    equation = parse_series(formula)
    design, constant = _designs([equation], table, also)[0], () in equation.exog
    parts: dict[str, Any] = vars(design) | {"exog": design.endog}
    return SeriesDesign(**parts, series=design.exog.iloc[:, int(constant) :], constant=constant)


def build_with_variables(
    formula: str, variables: str, table: pd.DataFrame, also: Sequence[str] = ()
) -> tuple[Design, pd.DataFrame]:
    """A design, and on the same rows some further variables, written as `a + log(b)`."""
    listed = parse_series(variables)
    design, further = _designs([parse_formula(formula), listed], table, also)
    return design, further.exog.iloc[:, int(() in listed.exog) :]


def build_selection(
    formula: str, table: pd.DataFrame, also: Sequence[str], model: str, is_selected: Callable[[Array], Mask]
) -> tuple[Design, Design]:
    """The designs of `outcome ~ …; selection ~ …`. The first's variables are needed in the selected rows alone."""
    equations = parse_system(formula)
    if len(equations) != 2 or any(equation.endog for equation in equations):
        raise InputError("formula_selection", model=model)
    outcome, selection = equations
    absent = _absent([selection], table, also)
    labelled = _complete(absent)
    selected = np.zeros(len(table), dtype=bool)
    selected[labelled] = is_selected(_design(selection, table, labelled, {}).y.to_numpy())
    for name, cells in _absent([outcome], table, ()).items():
        if name not in absent:
            absent[name] = cells & selected
    kept, missing = _complete(absent), _counts(absent)
    if not (kept & selected).any():
        raise InputError("no_complete_rows", columns=", ".join(absent))
    return _design(outcome, table, kept & selected, missing), _design(selection, table, kept, missing)


def _designs(equations: Sequence[Equation], table: pd.DataFrame, also: Sequence[str]) -> list[Design]:
    absent = _absent(equations, table, also)
    kept, missing = _complete(absent), _counts(absent)
    return [_design(equation, table, kept, missing) for equation in equations]


def _absent(equations: Sequence[Equation], table: pd.DataFrame, also: Sequence[str]) -> dict[str, Mask]:
    names = [*(name for e in equations for f in e.factors.values() for name in f.columns), *also]
    return {name: column(table, name).isna().to_numpy() for name in names}


def _complete(absent: Mapping[str, Mask]) -> Mask:
    kept = ~np.any(list(absent.values()), axis=0)
    if not (absent and kept.any()):
        raise InputError("no_complete_rows", columns=", ".join(absent))
    return np.asarray(kept)


def _counts(absent: Mapping[str, Mask]) -> dict[str, int]:
    return {name: int(cells.sum()) for name, cells in absent.items() if cells.any()}


def _design(equation: Equation, table: pd.DataFrame, kept: Mask, missing: Mapping[str, int]) -> Design:
    frame, levels = _factor_values(equation, table[kept])
    _check_size(equation, levels, len(frame))

    def matrix(terms: list[Term]) -> pd.DataFrame:
        return _coded(terms, frame, equation, levels)

    exog = matrix(equation.exog)
    # Coding the bracket after the exogenous terms drops the dummies that those already span.
    endog, instruments = (
        matrix(equation.exog + terms).iloc[:, exog.shape[1] :] if terms else exog.iloc[:, :0]
        for terms in (equation.endog, equation.instruments)
    )
    y = frame[equation.outcome].rename(equation.label((equation.outcome,)))
    for variables in (y.to_frame(), exog, endog, instruments):
        _check_magnitude(variables)
    return Design(y, exog, endog, instruments, kept, missing)


def _factor_values(equation: Equation, table: pd.DataFrame) -> tuple[pd.DataFrame, dict[str, list[str]]]:
    values: dict[str, Any] = {}
    levels = {}
    for placeholder, factor in equation.factors.items():
        series = factor.values(table)
        if factor.tree is None:
            codes, categories = pd.factorize(series, sort=True)
            if len(categories) < 2:
                raise InputError("one_category", name=factor.label)
            levels[placeholder] = [f"{c:.12g}" if isinstance(c, float) else str(c) for c in categories]
            values[placeholder] = pd.Categorical(codes)
        else:
            numbers: Array = series.to_numpy()
            undefined = table.index[~np.isfinite(numbers)]
            if len(undefined):
                raise InputError("undefined_value", name=factor.label, row=undefined[0], rows=len(undefined))
            values[placeholder] = numbers
    return pd.DataFrame(values, index=table.index), levels


def _check_size(equation: Equation, levels: Mapping[str, list[str]], rows: int) -> None:
    terms = (*equation.exog, *equation.endog, *equation.instruments)
    width = sum(math.prod(len(levels[p]) for p in term if p in levels) for term in terms)
    if width > MOST_COLUMNS:
        raise InputError("too_many_columns", most=MOST_COLUMNS)
    if width * rows > MOST_CELLS:
        raise InputError("too_many_cells", size=width * rows, most=MOST_CELLS)


def _check_magnitude(variables: pd.DataFrame) -> None:
    for name, size in variables.abs().max().items():
        if size and not 1 / LARGEST_MAGNITUDE < size < LARGEST_MAGNITUDE:
            raise InputError("extreme_scale", name=name, size=size)


def _coded(terms: list[Term], frame: pd.DataFrame, equation: Equation, levels: Mapping[str, list[str]]) -> pd.DataFrame:
    def spelled(match: re.Match[str]) -> str:
        placeholder, contrast, code = match.groups()
        level = "" if code is None else f"[{contrast or ''}{levels[placeholder][int(code)]}]"
        return equation.factors[placeholder].label + level

    if not terms:
        return frame.iloc[:, :0]
    expansion: Any = Formula([":".join(term) or "1" for term in terms], _ordering="none")
    with np.errstate(over="ignore", invalid="ignore"):
        matrix = expansion.get_model_matrix(frame, context={}, na_action="ignore")
    names = [CODED_FACTOR.sub(spelled, name) for name in matrix.columns]
    return pd.DataFrame(matrix.to_numpy(dtype=float), index=frame.index, columns=names)
