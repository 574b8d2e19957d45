"""The standard error of a depreciation rate, from machines of one age."""

from typing import Any

import numpy as np

from estimators import nls
from lessons.montecarlo import Problem

MACHINES = 100


def _fitted(g: Any, _: Any) -> float:
    """Residuals that alternate in sign leave the estimate at `rate`, and s at `s`."""
    y = 2 * np.exp(-g.rate * g.age) + g.s * np.sqrt(1 - 1 / MACHINES) * np.resize([1, -1], MACHINES)
    return float(nls(lambda beta, x: 2 * np.exp(-beta * x), [0.5], y, [np.full(MACHINES, float(g.age))]).se[0])


PROBLEMS = (
    Problem(
        "standard_error",
        given={"rate": (0.2, 0.5, 0.8), "age": (2, 3, 4), "s": (0.3, 0.5)},
        steps={"share": lambda g: float(np.exp(-g.rate * g.age)), "slope": lambda g: 2 * g.age * g.share},
        answer=lambda g: g.s / (MACHINES**0.5 * g.slope),
        mistakes={
            "linear": lambda g: g.s / (MACHINES**0.5 * g.age),
            "chain_rule": lambda g: g.s / (MACHINES**0.5 * 2 * g.share),
        },
        check=_fitted,
    ),
)
