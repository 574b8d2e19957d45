"""Cuts a formula into names, numbers and symbols, and refuses anything else."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from lessons.text import InputError

MOST_CHARACTERS = 10_000
MOST_TOKENS = 600
MOST_NESTING = 20
TOKEN = re.compile(
    r"\s*(?:`(?P<quoted>(?:[^`]|``)+)`"
    r"|(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)(?![\w.])"
    r"|(?P<name>\w[\w.]*)"
    r"|(?P<symbol>\*\*|[-+*/^:~;()\[\]]))"
)
CLOSERS = {"(": ")", "[": "]"}


class Token(NamedTuple):
    kind: str
    text: str

    @property
    def symbol(self) -> str | None:
        return self.text if self.kind == "symbol" else None

    @property
    def is_name(self) -> bool:
        return self.kind in ("name", "quoted")


def tokenise(formula: str) -> list[Token]:
    formula = formula.strip()
    tokens: list[Token] = []
    position = 0
    while position < len(formula):
        if len(formula) > MOST_CHARACTERS or len(tokens) == MOST_TOKENS:
            raise InputError("formula_too_long", characters=MOST_CHARACTERS, tokens=MOST_TOKENS)
        match = TOKEN.match(formula, position)
        if match is None or match.lastgroup is None:
            raise InputError("formula_character", character=formula[position:].lstrip()[0])
        tokens.append(Token(match.lastgroup, match[match.lastgroup].replace("``", "`")))
        position = match.end()
    check_brackets(tokens)
    return tokens


def check_brackets(tokens: Sequence[Token]) -> None:
    awaited = []
    for token in tokens:
        if token.symbol in CLOSERS:
            awaited.append(CLOSERS[token.text])
            if len(awaited) > MOST_NESTING:
                raise InputError("formula_too_deep", most=MOST_NESTING)
        elif token.symbol in CLOSERS.values() and (not awaited or awaited.pop() != token.text):
            raise InputError("formula_brackets")
    if awaited:
        raise InputError("formula_brackets")


def closing(tokens: Sequence[Token], opening: int) -> int:
    """Where the bracket at `opening` is closed."""
    depth = 0
    for position in range(opening, len(tokens)):
        depth += (tokens[position].symbol in CLOSERS) - (tokens[position].symbol in CLOSERS.values())
        if depth == 0:
            return position
    raise InputError("formula_brackets")


def as_term(name: str) -> str:
    """A column's name as a formula must write it."""
    match = TOKEN.fullmatch(name)
    return name if match and match["name"] == name else _quoted(name)


def _quoted(name: str) -> str:
    return "`" + name.replace("`", "``") + "`"


def spell(tokens: Sequence[Token]) -> str:
    """The tokens in standard spacing, which is how a coefficient is named."""
    words = []
    for previous, token in zip([None, *tokens], tokens, strict=False):
        follows_value = previous is not None and previous.symbol in (None, ")")
        if token.symbol in ("(", ")") or not follows_value:
            words.append(_quoted(token.text) if token.kind == "quoted" else token.text)
        else:
            words.append(f" {token.text} " if token.symbol else f" {token.text}")
    return "".join(words)
