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
    build_together,
    build_with_variables,
    named_columns,
)
from lessons.data.formula.parser import outcome_column, parse_blocks, parse_system, parse_terms, repeated_columns

__all__ = [
    "Design",
    "SeriesDesign",
    "build_design",
    "build_designs",
    "build_selection",
    "build_series",
    "build_together",
    "build_with_variables",
    "named_columns",
    "outcome_column",
    "parse_blocks",
    "parse_system",
    "parse_terms",
    "repeated_columns",
]
