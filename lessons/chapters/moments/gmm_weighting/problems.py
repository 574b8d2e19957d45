"""Efficient GMM as an average of two uncorrelated IV estimates."""

from typing import Any

import numpy as np

from estimators import columns, linear_gmm
from lessons.montecarlo import Problem
from lessons.montecarlo.problems import Run


def _fitted(g: Any, _: Run) -> float:
    """Two equally strong instruments whose own IV estimates are the given ones."""
    z1, z2 = np.array([[1, 1, -1, -1], [1, -1, 1, -1]])
    y, weight = g.first * z1 + g.second * z2 + z1 * z2, np.linalg.inv(np.diag([g.se1**2, g.se2**2]))
    return float(linear_gmm(y, None, columns(z1 + z2), columns(z1, z2), method="one-step", weight=weight).params[0])


PROBLEMS = (
    Problem(
        "average",
        given={"first": (1.6, 1.8, 2.0), "second": (0.6, 0.8, 0.9), "se1": (0.5, 0.6, 0.8), "se2": (0.2, 0.25)},
        steps={
            "precision1": lambda g: g.se1**-2,
            "precision2": lambda g: g.se2**-2,
            "share": lambda g: g.precision1 / (g.precision1 + g.precision2),
        },
        answer=lambda g: g.share * g.first + (1 - g.share) * g.second,
        mistakes={
            "equal": lambda g: (g.first + g.second) / 2,
            "by_se": lambda g: (g.first * g.se2 + g.second * g.se1) / (g.se1 + g.se2),
        },
        check=_fitted,
    ),
)
