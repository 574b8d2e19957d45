"""What a worker's hours say about the error in her wage."""

from typing import Any

import numpy as np

from estimators import columns, ols
from lessons.chapters.shared.processes import correlated
from lessons.montecarlo import Problem


def _by_regression(g: Any, _run: Any) -> float:
    """Four points with exactly the errors' variances and correlation."""
    v, other = np.array([[1.0, 1, -1, -1], [1, -1, 1, -1]])
    return float(ols(g.sigma * correlated(v, other, g.rho), columns(g.sigma_v * v)).params[0] * (g.level - g.index))


PROBLEMS = (
    Problem(
        "error",
        given={"rho": (0.3, 0.5, 0.7), "sigma": (0.4, 0.6), "sigma_v": (8, 10), "index": (15, 20), "level": (32, 40)},
        steps={"v": lambda g: g.level - g.index, "slope": lambda g: g.rho * g.sigma / g.sigma_v},
        answer=lambda g: g.slope * g.v,
        mistakes={"level": lambda g: g.slope * g.level, "no_scale": lambda g: g.rho * g.sigma * g.v},
        check=_by_regression,
    ),
)
