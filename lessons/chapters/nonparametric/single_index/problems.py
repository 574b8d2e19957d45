"""What a ratio of average derivatives says, when G is unknown."""

from typing import Any

import numpy as np

from estimators import average_derivative
from lessons.montecarlo.problems import Problem, Run


def by_estimator(g: Any, _: Run) -> float:
    """With a linear G and no noise, the estimator returns the derivatives exactly."""
    X = np.random.default_rng(0).normal(size=(60, 2))
    return float(g.years * average_derivative(X @ [g.first, g.second], X).ratios().params[1])


PROBLEMS = (
    Problem(
        "trade",
        given={"first": (0.04, 0.05, 0.08), "second": (0.01, 0.015, 0.03), "years": (2, 3, 6)},
        steps={"theta": lambda g: g.second / g.first},
        answer=lambda g: g.years * g.theta,
        mistakes={"inverted": lambda g: g.years / g.theta, "effect": lambda g: g.years * g.second},
        check=by_estimator,
    ),
)
