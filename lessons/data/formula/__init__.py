"""Formulas such as `y ~ x1 + log(x2) + C(g) + [d ~ z1 + z2]`.

A formula is cut into tokens here, and its functions and arithmetic are computed from a fixed table.
Formulaic expands terms and codes categories, but sees only placeholders, so nothing is run as code.
"""

from lessons.data.formula.design import (
    Design,
    SeriesDesign,
    build_design,
    build_designs,
    build_selection,
    build_series,
    build_with_variables,
)
from lessons.data.formula.parser import outcome_column, repeated_columns

__all__ = [
    "Design",
    "SeriesDesign",
    "build_design",
    "build_designs",
    "build_selection",
    "build_series",
    "build_with_variables",
    "outcome_column",
    "repeated_columns",
]
