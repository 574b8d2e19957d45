"""The sample size that a smaller error needs."""

from typing import Any

import numpy as np
from scipy import optimize

from lessons.chapters.nonparametric.kde_rates.model import best_error
from lessons.montecarlo.problems import Problem, Run


def by_exact_error(g: Any, _: Run) -> float:
    """Solves the exact RMSE for the multiple of n, at an n so large that the limiting rate holds."""
    start = 1e4 ** (g.d + 4)
    multiple = optimize.brentq(lambda m: np.log(g.factor * best_error(m * start, g.d) / best_error(start, g.d)), 1, 1e4)
    return float(g.n * multiple)


PROBLEMS = (
    Problem(
        "needed",
        given={"d": (2, 3, 5, 6), "factor": (2, 3), "n": (100, 200, 500)},
        steps={"power": lambda g: (g.d + 4) / 2, "multiple": lambda g: g.factor**g.power},
        answer=lambda g: g.n * g.multiple,
        mistakes={"parametric": lambda g: g.n * g.factor**2, "mse": lambda g: g.n * g.factor ** (g.power / 2)},
        check=by_exact_error,
    ),
)
