"""Predict, then run: each choice of a question stakes out a range for one simulated figure."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from lessons.montecarlo.claims import Changes
from lessons.montecarlo.measures import Measured

if TYPE_CHECKING:
    from lessons.montecarlo.scene import Scene

Band = tuple[float, float]


def near(value: float, reach: float) -> Band:
    return value - reach, value + reach


def below(value: float) -> Band:
    return -math.inf, value


def above(value: float) -> Band:
    return value, math.inf


@dataclass(frozen=True)
class Figure:
    """A scene's fact, such as `ols.beta.sd` or `test.sargan`, under some changes to the default settings."""

    fact: str
    at: Changes = field(default_factory=dict)

    def scene(self, like: "Scene[Any, Any]") -> "Scene[Any, Any]":
        return replace(like, settings=like.experiment.defaults.changed(self.at))

    def measure(self, like: "Scene[Any, Any]") -> Measured:
        return self.scene(like).fact(self.fact)


@dataclass(frozen=True)
class Question:
    """With `over`, the choices speak of the ratio of two figures. `view` is shown with the answer."""

    key: str
    figure: Figure
    choices: Mapping[str, Band]
    answer: str
    over: Figure | None = None
    view: str | None = None

    def facts(self, like: "Scene[Any, Any]") -> dict[str, Measured]:
        """`figure`, and for a ratio `over` and `ratio`, whose MCSE holds however the two are correlated."""
        top = self.figure.measure(like)
        if self.over is None:
            return {"figure": top}
        bottom = self.over.measure(like)
        ratio = top.value / bottom.value
        mcse = (top.mcse + abs(ratio) * bottom.mcse) / abs(bottom.value)
        return {"figure": top, "over": bottom, "ratio": Measured(ratio, mcse)}

    def measure(self, like: "Scene[Any, Any]") -> Measured:
        return self.facts(like)["figure" if self.over is None else "ratio"]
