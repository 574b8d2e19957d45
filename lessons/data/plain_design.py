"""The design of a model that takes one equation and no instruments."""

import pandas as pd

from lessons.data.formula import Design, build_design
from lessons.data.options import FitOptions
from lessons.text import InputError


def plain_design(formula: str, table: pd.DataFrame, options: FitOptions, model: str) -> Design:
    return without_instruments(build_design(formula, table, options.columns), model)


def without_instruments(design: Design, model: str) -> Design:
    if design.endog.shape[1]:
        raise InputError("takes_no_instruments", model=model)
    return design


def slopes_of(design: Design) -> pd.DataFrame:
    """The regressors without the constant, for a model whose effects, cut points or curve take its place."""
    constant = list(design.exog.columns[:1]) == ["Intercept"] and (design.exog.iloc[:, 0] == 1).all()
    return design.exog.iloc[:, int(constant) :]
