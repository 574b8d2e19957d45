"""Numerical problems: each attempt has fresh numbers, and its key is computed from them."""

import itertools
import math
import random
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from types import SimpleNamespace
from typing import Any

from lessons.montecarlo.controls import Value
from lessons.montecarlo.measures import Measured
from lessons.montecarlo.outcome import Simulation
from lessons.text import InputError

# A function of an attempt's numbers, which it reads as attributes.
Formula = Callable[[Any], Any]
# The lesson's own simulation, called as `run(reps=2000, **controls)`.
Run = Callable[..., Simulation[Any]]
# Not NFKC, which would read 2² as 22.
HALF_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | dict.fromkeys(map(ord, "−–ー"), ord("-"))


@dataclass(frozen=True)
class Attempt:
    """One set of numbers. `numbers` holds the given ones, the intermediate steps and `answer`."""

    numbers: Mapping[str, Any]
    mistakes: Mapping[str, float]
    tolerance: float

    @property
    def answer(self) -> float:
        return float(self.numbers["answer"])

    def accepts(self, response: float) -> bool:
        return _within(response, self.answer, self.tolerance)

    def mistake_behind(self, response: float) -> str | None:
        """The name of the wrong formula that gives this response, if one does."""
        return next((name for name, wrong in self.mistakes.items() if _within(response, wrong, self.tolerance)), None)

    @property
    def is_unambiguous(self) -> bool:
        """Whether no response could match two of the key and the mistakes."""
        pairs = itertools.combinations([self.answer, *self.mistakes.values()], 2)
        return all(abs(a - b) > 1.5 * self.tolerance * (abs(a) + abs(b)) + 1e-8 for a, b in pairs)


@dataclass(frozen=True, eq=False)
class Problem:
    """A problem whose key is `answer` of one value from each entry of `given`.

    mistakes   the usual wrong formulas, each of which gets its own feedback
    check      the same number by another route, which the tests compare with the key
    steps      intermediate numbers for the worked solution, computed in order
    when       false for combinations that make no sense; it sees the given numbers alone
    tolerance  the share of the key by which an accepted answer may differ
    """

    key: str
    given: Mapping[str, Sequence[Value]]
    answer: Formula
    mistakes: Mapping[str, Formula]
    check: Callable[[Any, Run], float | Measured]
    steps: Mapping[str, Formula] = field(default_factory=dict)
    when: Formula = lambda _: True
    tolerance: float = 0.01

    def attempts(self, seed: int = 0) -> Iterator[Attempt]:
        """Every usable combination once, in an order that the seed fixes."""
        combinations = list(itertools.product(*self.given.values()))
        random.Random(f"{self.key}:{seed}").shuffle(combinations)
        for values in combinations:
            numbers = SimpleNamespace(**dict(zip(self.given, values, strict=True)))
            if self.when(numbers) and (attempt := self._solve(numbers)).is_unambiguous:
                yield attempt

    def attempt(self, number: int = 0, seed: int = 0) -> Attempt:
        """No combination comes again until all have been used."""
        return next(itertools.islice(itertools.cycle(self.attempts(seed)), number, None))

    def _solve(self, numbers: SimpleNamespace) -> Attempt:
        for name, step in {**self.steps, "answer": self.answer}.items():
            setattr(numbers, name, step(numbers))
        mistakes = {name: float(mistake(numbers)) for name, mistake in self.mistakes.items()}
        return Attempt(vars(numbers), mistakes, self.tolerance)


def _within(response: float, target: float, tolerance: float) -> bool:
    return abs(response - target) <= tolerance * abs(target) + 1e-9


def read_response(typed: str) -> float:
    """A decimal, a fraction such as 3/8, or a percentage, in half-width or full-width characters."""
    words = typed.translate(HALF_WIDTH).strip()
    numerator, slash, denominator = words.removesuffix("%").partition("/")
    try:
        value = _decimal(numerator) / (_decimal(denominator) if slash else 1)
    except (ValueError, ZeroDivisionError):
        value = math.nan
    if not math.isfinite(value):
        raise InputError("not_an_answer", value=typed)
    return value / 100 if words.endswith("%") else value


def _decimal(words: str) -> float:
    """A comma is accepted only between thousands, since 0,5 may mean a half."""
    if "," in words and not re.fullmatch(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?", words.strip()):
        raise ValueError(words)
    return float(words.replace(",", ""))
