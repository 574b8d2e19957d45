from typing import Any

from estimators import anderson_rubin, columns, tsls
from lessons.chapters.shared.processes import orthonormal_design
from lessons.montecarlo import Problem


def statistic(g: Any, _: Any) -> float:
    """The test of β = 1 on data in which the instruments explain exactly the given share of y − x."""
    design = orthonormal_design(g.size, g.count + 2)
    Z, (v, error) = design[:, :-2], design[:, -2:].T
    x = Z[:, 0] + v
    y = x + g.r2**0.5 * Z[:, 1] + (1 - g.r2) ** 0.5 * error
    return float(anderson_rubin(tsls(y, columns(1, x)[:, :1], columns(x), Z), 1).stat)


PROBLEMS = (
    Problem(
        "statistic",
        given={"size": (100, 150, 250), "count": (2, 3, 5), "r2": (0.02, 0.05, 0.08)},
        steps={"room": lambda g: g.size - g.count - 1},
        answer=lambda g: (g.r2 / g.count) / ((1 - g.r2) / g.room),
        mistakes={
            "one": lambda g: g.r2 / ((1 - g.r2) / g.room),
            "constant": lambda g: (g.r2 / (g.count + 1)) / ((1 - g.r2) / g.room),
        },
        check=statistic,
    ),
)
