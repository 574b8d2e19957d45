"""The Wald statistic of a hypothesis written as a reciprocal."""

from typing import Any

import numpy as np

from estimators import linear_gmm, restriction_tests
from lessons.montecarlo import Problem
from lessons.montecarlo.problems import Run


def _fitted(g: Any, _: Run) -> float:
    """Four observations whose mean has the given estimate and standard error."""
    fit = linear_gmm(g.estimate + 2 * g.se * np.array([1, -1, 1, -1]), np.ones((4, 1)), None, None)
    return float(restriction_tests(fit, lambda beta: 1 / beta - 2).wald.stat)


PROBLEMS = (
    Problem(
        "reciprocal",
        given={"estimate": (0.7, 0.75, 0.8, 0.9), "se": (0.15, 0.18, 0.2, 0.25)},
        steps={
            "value": lambda g: 1 / g.estimate - 2,
            "slope": lambda g: -1 / g.estimate**2,
            "plain": lambda g: ((g.estimate - 0.5) / g.se) ** 2,
        },
        answer=lambda g: (g.value / (g.slope * g.se)) ** 2,
        mistakes={"plain": lambda g: g.plain, "no_slope": lambda g: (g.value / g.se) ** 2},
        check=_fitted,
    ),
)
