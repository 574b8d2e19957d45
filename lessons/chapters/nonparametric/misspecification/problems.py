"""The slope that OLS estimates when the regression function is a parabola."""

from typing import Any

import numpy as np

from estimators import columns, ols
from lessons.montecarlo.problems import Problem, Run


def fitted_slope(g: Any, _: Run) -> float:
    """Any design that is symmetric about the mean gives the same slope as a normal one."""
    x = g.mean + np.linspace(-4, 4, 9)
    return float(ols(10 + g.linear * x - g.square * x**2, columns(1, x)).params[1])


PROBLEMS = (
    Problem(
        "slope",
        given={"linear": (0.8, 1.1, 1.3), "square": (0.02, 0.03), "mean": (12, 15, 25)},
        answer=lambda g: g.linear - 2 * g.square * g.mean,
        mistakes={"linear": lambda g: g.linear, "no_two": lambda g: g.linear - g.square * g.mean},
        check=fitted_slope,
    ),
)
