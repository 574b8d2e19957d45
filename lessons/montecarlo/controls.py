"""A lesson's controls are the fields of a frozen dataclass, so settings are typed, hashable and checked."""

import math
import numbers
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any, Self

from lessons.text import InputError

Value = float | int | str
SAMPLE_SIZES = (8, 10, 15, 20, 30, 40, 50, 75, 100, 150, 200, 300, 500, 750, 1000, 2000, 3000, 5000, 10_000)


@dataclass(frozen=True)
class Range:
    """Any value from `low` to `high` is valid. `step` or `stops` only place the slider's notches."""

    low: float
    high: float
    step: float = 1
    whole: bool = False
    stops: tuple[int, ...] = ()

    @property
    def ends(self) -> tuple[Value, ...]:
        return (int(self.low), int(self.high)) if self.whole else (self.low, self.high)

    def read(self, name: str, given: Any) -> Any:
        try:
            if isinstance(given, bool):
                raise TypeError
            value = float(given)
        except (TypeError, ValueError, OverflowError):
            value = math.nan
        if math.isnan(value):
            raise InputError("not_a_number", name=name, value=str(given))
        if not self.low <= value <= self.high:
            code = "n_too_small" if name == "n" and value < self.low else "out_of_range"
            shown = int(given) if isinstance(given, numbers.Integral) else str(given)
            raise InputError(code, name=name, value=shown, low=self.low, high=self.high)
        if self.whole and not value.is_integer():
            raise InputError("not_whole", name=name, value=str(given))
        return int(value) if self.whole else value


@dataclass(frozen=True)
class Choice:
    options: tuple[str, ...]

    @property
    def ends(self) -> tuple[Value, ...]:
        return self.options

    def read(self, name: str, given: Any) -> Any:
        if given not in self.options:
            raise InputError("unknown_choice", name=name, value=str(given), known=", ".join(self.options))
        return given


Control = Range | Choice


def number(default: float, low: float, high: float, step: float) -> Any:
    return field(default=float(default), metadata={"control": Range(float(low), float(high), float(step))})


def count(default: int, low: int, high: int) -> Any:
    return field(default=default, metadata={"control": Range(low, high, whole=True)})


def sample_size(default: int, low: int = 10, high: int = 5000) -> Any:
    """A count whose slider moves in ratios, as sampling error does."""
    stops = tuple(sorted({low, default, high, *(n for n in SAMPLE_SIZES if low < n < high)}))
    return field(default=default, metadata={"control": Range(low, high, whole=True, stops=stops)})


def choice(default: str, options: tuple[str, ...]) -> Any:
    return field(default=default, metadata={"control": Choice(options)})


@dataclass(frozen=True)
class BaseSettings:
    def __post_init__(self) -> None:
        for name, control in self.controls().items():
            object.__setattr__(self, name, control.read(name, getattr(self, name)))
        self.check()

    def check(self) -> None:
        """Override to refuse combinations of values that are each valid alone."""

    @classmethod
    def controls(cls) -> dict[str, Control]:
        return {entry.name: entry.metadata["control"] for entry in fields(cls)}

    def values(self) -> dict[str, Value]:
        return {name: getattr(self, name) for name in self.controls()}

    def spelled(self, unless: "BaseSettings | None" = None) -> str:
        """As `--set` takes them. Values that `unless` shares are left out, except n."""
        same = unless.values() if unless else {}
        return " ".join(f"{k}={v}" for k, v in self.values().items() if k == "n" or same.get(k) != v)

    def changed(self, changes: Mapping[str, Any]) -> Self:
        """These settings with some values replaced. Values may be text, as in a link."""
        for name in changes.keys() - self.controls().keys():
            raise InputError("unknown_control", name=name, known=", ".join(self.controls()))
        return replace(self, **changes)


def require_rows(n: int, needed: int) -> None:
    if n < needed:
        raise InputError("n_too_small_for_model", n=n, needed=needed)
