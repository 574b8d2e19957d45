"""The car's share once the train has gone."""

from typing import Any

import numpy as np

from estimators import columns, conditional_logit
from lessons.montecarlo import Problem


def _refitted(g: Any, _run: Any) -> float:
    """A hundred people with these shares, and a constant for each mode."""
    choice, (person, mode) = np.repeat(range(3), [g.car, g.bus, g.train]), np.divmod(np.arange(300), 3)
    X, left = columns(mode == 1, mode == 2), mode < 2
    return float(conditional_logit(choice[person] == mode, X, person).probabilities(X[left], person[left])[0])


PROBLEMS = (
    Problem(
        "closure",
        given={"car": (45, 50, 55, 60), "bus": (10, 12, 15, 20)},
        steps={
            "train": lambda g: 100 - g.car - g.bus,
            "left": lambda g: g.car + g.bus,
            "odds": lambda g: g.car / g.bus,
        },
        answer=lambda g: g.car / g.left,
        mistakes={"halved": lambda g: (g.car + g.train / 2) / 100, "unchanged": lambda g: g.car / 100},
        check=_refitted,
    ),
)
