from typing import Any

from estimators import columns, ols
from lessons.chapters.shared.processes import orthonormal_design
from lessons.montecarlo import Problem


def short_slope(g: Any, _: Any) -> float:
    """OLS on data whose sample moments are exactly the given ones."""
    first, second, error = orthonormal_design(20, 3).T
    x, w = g.var_x**0.5 * first, g.cov / g.var_x**0.5 * first + second
    return float(ols(g.beta * x + g.gamma * w + error, columns(1, x)).params[1])


PROBLEMS = (
    Problem(
        "limit",
        given={"beta": (0.05, 0.06, 0.08), "gamma": (0.04, 0.1, 0.15), "cov": (0.6, 1.2, 1.5), "var_x": (4, 5, 6)},
        steps={"slope": lambda g: g.cov / g.var_x, "gap": lambda g: g.gamma * g.slope},
        answer=lambda g: g.beta + g.gap,
        mistakes={"undivided": lambda g: g.beta + g.gamma * g.cov, "bias_only": lambda g: g.gap},
        check=short_slope,
    ),
)
