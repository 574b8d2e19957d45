"""The sandwich variance in a sample of three."""

from typing import Any

import numpy as np

from estimators import columns, ols
from lessons.montecarlo.problems import Problem, Run


def _from_each_error(g: Any, run: Run) -> float:
    """Independent errors add their variances, so fit an error of one SD in each observation in turn."""
    errors = np.diag(np.sqrt([g.low, g.middle, g.high]))
    return float((ols(errors, columns(1, np.array([-g.reach, 0.0, g.reach]))).params[:, 1] ** 2).sum())


PROBLEMS = (
    Problem(
        "sandwich",
        given={"reach": (1, 2), "low": (1, 2), "middle": (2, 3), "high": (9, 12, 16)},
        steps={
            "sxx": lambda g: 2 * g.reach**2,
            "weight": lambda g: g.reach / g.sxx,
            "classical": lambda g: (g.low + g.middle + g.high) / 3 / g.sxx,
        },
        answer=lambda g: g.weight**2 * (g.low + g.high),
        mistakes={"classical": lambda g: g.classical, "unsquared": lambda g: g.weight * (g.low + g.high)},
        check=_from_each_error,
    ),
)
