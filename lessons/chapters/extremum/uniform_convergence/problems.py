"""How far a maximiser can stray when the objective is uniformly close to its limit."""

from typing import Any

import numpy as np

from lessons.montecarlo import Problem


def _searched(g: Any, _: Any) -> float:
    """The furthest point that wins when it is raised by δ and every other point is lowered by δ."""
    distance = np.linspace(0, 0.7, 1_400_001)
    limit = -g.c * distance**2
    return float(distance[limit + g.delta >= limit.max() - g.delta].max())


PROBLEMS = (
    Problem(
        "bound",
        given={"c": (2, 3, 5, 6), "delta": (0.05, 0.1, 0.2, 0.3)},
        steps={"square": lambda g: 2 * g.delta / g.c},
        answer=lambda g: g.square**0.5,
        mistakes={"once": lambda g: (g.delta / g.c) ** 0.5, "no_root": lambda g: g.square},
        check=_searched,
    ),
)
