"""The IV slope from five sample averages."""

from typing import Any

import numpy as np

from estimators import columns, linear_gmm
from lessons.montecarlo import Problem
from lessons.montecarlo.problems import Run


def _fitted(g: Any, _: Run) -> float:
    """Four observations that have exactly the given averages."""
    a, b = np.array([[1, 1, -1, -1], [1, -1, 1, -1]])
    z, x, y = g.z + a, g.x + (g.zx - g.z * g.x) * a + b, g.y + (g.zy - g.z * g.y) * a + a * b
    return float(linear_gmm(y, np.ones((4, 1)), columns(x), columns(z), method="one-step").params[1])


PROBLEMS = (
    Problem(
        "iv_slope",
        given={"z": (0.5, 1), "x": (1, 2), "y": (2, 3), "zx": (2.5, 3, 4), "zy": (4.5, 5, 6)},
        steps={"cov_zy": lambda g: g.zy - g.z * g.y, "cov_zx": lambda g: g.zx - g.z * g.x},
        answer=lambda g: g.cov_zy / g.cov_zx,
        mistakes={"no_intercept": lambda g: g.zy / g.zx, "inverted": lambda g: g.cov_zx / g.cov_zy},
        check=_fitted,
    ),
)
