from typing import Any

from estimators import columns, iv
from lessons.chapters.shared.processes import orthonormal_design
from lessons.montecarlo import Problem


def reported_se(g: Any, _: Any) -> float:
    """IV's own standard error, on data in which s and the sample moments are exactly the given ones."""
    z, v, error = orthonormal_design(g.size, 3).T
    x = g.sd_x * (g.r * z + (1 - g.r**2) ** 0.5 * v)
    y = x + g.sd_u * (1 - 2 / g.size) ** 0.5 * error
    return float(iv(y, columns(1, x)[:, :1], columns(x), columns(z)).se[-1])


PROBLEMS = (
    Problem(
        "se",
        given={"size": (100, 400, 900), "sd_u": (0.6, 1.5, 3), "sd_x": (2, 2.5), "r": (0.2, 0.25, 0.4)},
        steps={"plain": lambda g: g.sd_u / (g.sd_x * g.size**0.5)},
        answer=lambda g: g.plain / g.r,
        mistakes={"ols": lambda g: g.plain, "squared": lambda g: g.plain / g.r**2},
        check=reported_se,
    ),
)
