"""A factor is one variable of a formula: a column, `C(column)`, or a permitted function of columns."""

import ast
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from estimators.core.arrays import Array
from lessons.data.formula.tokens import Token, spell
from lessons.data.tables import column, numeric_column
from lessons.text import InputError

FUNCTIONS: Mapping[str, Callable[[Array], Array]] = {
    "I": np.positive,
    "abs": np.abs,
    "asinh": np.arcsinh,
    "cos": np.cos,
    "exp": np.exp,
    "log": np.log,
    "log10": np.log10,
    "log1p": np.log1p,
    "log2": np.log2,
    "sin": np.sin,
    "sqrt": np.sqrt,
}
OPERATORS: Mapping[type, Callable[..., Array]] = {
    ast.Add: np.add,
    ast.Sub: np.subtract,
    ast.Mult: np.multiply,
    ast.Div: np.divide,
    ast.Pow: np.power,
    ast.USub: np.negative,
    ast.UAdd: np.positive,
}


@dataclass(frozen=True)
class Factor:
    """`tree` is its arithmetic, whose leaves `v0`, `v1`, … stand for `operands`. Categories have none."""

    label: str
    operands: tuple[str | float, ...]
    tree: ast.expr | None

    @property
    def columns(self) -> list[str]:
        return [operand for operand in self.operands if isinstance(operand, str)]

    def values(self, table: pd.DataFrame) -> pd.Series:
        if self.tree is None:
            return column(table, self.columns[0])
        leaves = [numeric_column(table, o) if isinstance(o, str) else np.float64(o) for o in self.operands]
        with np.errstate(all="ignore"):
            return pd.Series(self._compute(self.tree, leaves), index=table.index, dtype=float)

    def _compute(self, node: ast.expr, leaves: Sequence[Any]) -> Array:
        match node:
            case ast.Name(id=leaf) if leaf not in FUNCTIONS:
                return leaves[int(leaf[1:])]
            case ast.UnaryOp(op=op, operand=operand) if type(op) in OPERATORS:
                return OPERATORS[type(op)](self._compute(operand, leaves))
            case ast.BinOp(left=left, op=op, right=right) if type(op) in OPERATORS:
                return OPERATORS[type(op)](self._compute(left, leaves), self._compute(right, leaves))
            case ast.Call(func=ast.Name(id=name), args=[argument], keywords=[]) if name in FUNCTIONS:
                return FUNCTIONS[name](self._compute(argument, leaves))
        raise InputError("formula_syntax", part=self.label)


def read_factor(tokens: Sequence[Token]) -> Factor:
    """`tokens` are one name, or one function call with its brackets."""
    label = tokens[0].text if len(tokens) == 1 else spell(tokens)
    if len(tokens) == 4 and tokens[0].text == "C" and tokens[2].is_name:
        return Factor(label, (tokens[2].text,), None)
    operands: list[str | float] = []
    words = []
    for token, following in zip(tokens, [*tokens[1:], None], strict=True):
        if token.symbol:
            words.append("**" if token.symbol == "^" else token.symbol)
        elif token.is_name and following and following.symbol == "(":
            words.append(_function_name(token.text))
        else:
            words.append(f"v{len(operands)}")
            operands.append(token.text if token.is_name else float(token.text))
    try:
        return Factor(label, tuple(operands), ast.parse(" ".join(words), mode="eval").body)
    except SyntaxError:
        raise InputError("formula_syntax", part=label) from None


def _function_name(name: str) -> str:
    if name == "C":
        raise InputError("formula_category")
    if name.removeprefix("np.") not in FUNCTIONS:
        raise InputError("formula_function", name=name, known=", ".join(["C", *FUNCTIONS]))
    return name.removeprefix("np.")
