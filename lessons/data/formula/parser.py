"""Reads a formula's structure: its outcome, and its exogenous, endogenous and instrument terms."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from formulaic.errors import FormulaicError
from formulaic.parser import DefaultFormulaParser

from lessons.data.formula.factors import Factor, read_factor
from lessons.data.formula.tokens import Token, check_brackets, closing, spell, tokenise
from lessons.text import InputError

MOST_COLUMNS = 500
# The placeholders of the factors that a term multiplies. The constant has none.
Term = tuple[str, ...]


@dataclass(frozen=True)
class Equation:
    factors: dict[str, Factor]
    outcome: str
    exog: list[Term]
    endog: list[Term]
    instruments: list[Term]

    def label(self, term: Term) -> str:
        return ":".join(self.factors[placeholder].label for placeholder in term)

    def columns(self, term: Term) -> set[str]:
        return {name for placeholder in term for name in self.factors[placeholder].columns}


def parse_formula(formula: str) -> Equation:
    tokens = tokenise(formula)
    if any(token.symbol == ";" for token in tokens):
        raise InputError("formula_one_equation")
    return _equation(tokens)


def parse_system(formula: str) -> list[Equation]:
    """Equations with `;` between them."""
    return [_equation(part) for part in _parts(formula)]


def parse_blocks(formula: str) -> list[list[Equation]]:
    """Parts such as `a + b ~ x`, with `;` between them. A part has an equation for each variable on its left."""
    blocks = []
    for part in _parts(formula):
        left, _ = _sides(part, "formula_shape")
        inside = {j for i, token in enumerate(left) if token.symbol == "(" for j in range(i, closing(left, i))}
        cuts = [-1, *(i for i, token in enumerate(left) if token.symbol == "+" and i not in inside), len(left)]
        blocks.append([_equation([*left[start + 1 : stop], *part[len(left) :]]) for start, stop in pairwise(cuts)])
    return blocks


def _parts(formula: str) -> list[list[Token]]:
    parts: list[list[Token]] = [[]]
    for token in tokenise(formula):
        if token.symbol == ";":
            check_brackets(parts[-1])
            parts.append([])
        else:
            parts[-1].append(token)
    return [part for part in parts if part] or [[]]


def parse_terms(listed: str) -> Equation:
    """An option's `a, log(b)` or `a + C(g)`, as the regressors of an equation that has no outcome."""
    factors: dict[str, Factor] = {}
    tokens = tokenise(re.sub(r"(`[^`]*`)|,", lambda match: match[1] or "+", listed))
    terms = _terms(tokens, factors, constant=True) if tokens else []
    if not any(terms):
        raise InputError("formula_syntax", part=listed)
    return Equation(factors, "", terms, [], [])


def parse_series(formula: str) -> Equation:
    """`a + log(b)`, with `- 1` for no constant. The series stand as the equation's exogenous terms."""
    tokens = tokenise(formula)
    if [token.text for token in tokens[-2:]] == ["~", "1"]:
        tokens = tokens[:-2]
    if not tokens or any(token.symbol in ("~", ";", "[") for token in tokens):
        raise InputError("formula_series")
    factors: dict[str, Factor] = {}
    terms = _terms(tokens, factors, constant=True)
    series = [term[0] for term in terms if term]
    if not series or any(len(term) > 1 for term in terms) or any(f.tree is None for f in factors.values()):
        raise InputError("formula_series")
    if len(series) < len(factors):
        # `a - b` would silently drop b, where a reader sees a difference.
        raise InputError("formula_arithmetic", part="-")
    return Equation(factors, series[0], terms, [], [])


def outcome_column(formula: str) -> str | None:
    """The outcome's name, if it is a column as it stands."""
    equation = parse_formula(formula)
    factor = equation.factors[equation.outcome]
    return factor.label if factor.columns == [factor.label] else None


def repeated_columns(formula: str) -> list[str]:
    """Those that stand in more than one regressor, as x does in `x + I(x^2)`."""
    equation = parse_formula(formula)
    terms = map(equation.columns, equation.exog)
    return sorted(name for name, count in Counter(name for term in terms for name in term).items() if count > 1)


def _equation(tokens: Sequence[Token]) -> Equation:
    factors: dict[str, Factor] = {}
    left, right = _sides(tokens, "formula_shape")
    outcome = _terms(left, factors, constant=False)
    if any(token.symbol == "-" for token in left[:1]) or [len(term) for term in outcome] != [1]:
        raise InputError("formula_outcome", part=spell(left))
    if len(factors) != 1 or factors[outcome[0][0]].tree is None:
        raise InputError("formula_outcome", part=spell(left))

    right, bracket = _split_bracket(right)
    exog: list[Term] = _terms(right, factors, constant=True) if right else [()]
    endog: list[Term] = []
    instruments: list[Term] = []
    if bracket is not None:
        endog, instruments = (
            [term for term in _terms(side, factors, constant=False) if term]
            for side in _sides(bracket, "formula_bracket")
        )
    # Exogenous regressors instrument themselves, whether or not the bracket repeats them.
    instruments = [term for term in instruments if set(term) not in map(set, exog)]
    used = {placeholder for term in (*outcome, *exog, *endog, *instruments) for placeholder in term}
    equation = Equation({p: f for p, f in factors.items() if p in used}, outcome[0][0], exog, endog, instruments)
    for term in (*outcome, *endog):
        if list(map(set, (*outcome, *exog, *endog, *instruments))).count(set(term)) > 1:
            raise InputError("formula_two_roles", name=equation.label(term))
    return equation


def _sides(tokens: Sequence[Token], fault: str) -> tuple[list[Token], list[Token]]:
    split = next((i for i, token in enumerate(tokens) if token.symbol in ("~", "[")), 0)
    if not 0 < split < len(tokens) - 1 or tokens[split].symbol != "~":
        raise InputError(fault)
    return list(tokens[:split]), list(tokens[split + 1 :])


def _split_bracket(tokens: list[Token]) -> tuple[list[Token], list[Token] | None]:
    """The right-hand side without its `[endogenous ~ instruments]` term, and that term's inside."""
    start = next((i for i, token in enumerate(tokens) if token.symbol == "["), None)
    if start is None:
        return tokens, None
    end = closing(tokens, start)
    before, after = tokens[:start], tokens[end + 1 :]
    nested = any(t.symbol == "(" and closing(tokens, i) > start for i, t in enumerate(before))
    if nested or (before and before[-1].symbol != "+") or (after and after[0].symbol not in ("+", "-")):
        raise InputError("formula_bracket")
    return before[:-1] + after, tokens[start + 1 : end]


def _terms(tokens: Sequence[Token], factors: dict[str, Factor], *, constant: bool) -> list[Term]:
    """Expand `+`, `-`, `:` and `*`. New factors are added to `factors`."""
    skeleton = " ".join(_with_placeholders(tokens, factors))
    parser = DefaultFormulaParser(include_intercept=constant)
    try:
        if _most_terms(parser.get_ast(skeleton)) > MOST_COLUMNS:
            raise InputError("too_many_columns", most=MOST_COLUMNS)
        expanded: Any = parser.get_terms(skeleton)
    except FormulaicError:
        raise InputError("formula_syntax", part=spell(tokens)) from None
    terms = [tuple(factor.expr for factor in term.factors if factor.expr != "1") for term in expanded.root]
    if any("0" in term for term in terms):
        raise InputError("formula_syntax", part=spell(tokens))
    return sorted(dict.fromkeys(terms), key=len)


def _with_placeholders(tokens: Sequence[Token], factors: dict[str, Factor]) -> list[str]:
    words, position = [], 0
    while position < len(tokens):
        token, end = tokens[position], position
        if token.is_name:
            if [following.symbol for following in tokens[position + 1 : position + 2]] == ["("]:
                end = closing(tokens, position + 1)
            factor = read_factor(tokens[position : end + 1])
            known = {other.label: placeholder for placeholder, other in factors.items()}
            words.append(known.get(factor.label, f"f{len(factors)}"))
            factors.setdefault(words[-1], factor)
        elif token.symbol in ("~", "[", "]"):
            raise InputError("formula_shape" if token.symbol == "~" else "formula_bracket")
        elif token.text in ("+", "-", ":", "*", "(", ")", "0", "1"):
            words.append(token.text)
        else:
            # In R's notation x^2 is just x, and a/b is not a ratio. Refusing beats surprising.
            raise InputError("formula_arithmetic", part=token.text)
        position = end + 1
    return words


def _most_terms(node: Any) -> int:
    """A bound on the expansion, found before doing it: each `*` doubles the terms."""
    if not hasattr(node, "operator"):
        return 1
    sizes = list(map(_most_terms, node.args))
    if len(sizes) == 2 and node.operator.symbol in (":", "*"):
        return sizes[0] * sizes[1] + (sum(sizes) if node.operator.symbol == "*" else 0)
    return sum(sizes)
