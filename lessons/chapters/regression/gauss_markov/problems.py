"""The variance of the end-point estimator, relative to that of OLS."""

from typing import Any

import numpy as np

from estimators import columns, iv, ols
from lessons.montecarlo.problems import Problem, Run


def _ratio_from_weights(g: Any, run: Run) -> float:
    """A linear estimator applied to the unit vectors returns its weights."""
    X, units = columns(1, np.array([-g.outer, -g.inner, 0.0, g.inner, g.outer])), np.eye(5)
    ends = iv(units, X[:, :1], X[:, 1:], columns(np.array([-1.0, 0, 0, 0, 1]))).params[:, 1]
    return float((ends**2).sum() / (ols(units, X).params[:, 1] ** 2).sum())


PROBLEMS = (
    Problem(
        "ratio",
        given={"outer": (4, 5, 6, 7, 8), "inner": (2, 3, 4, 5)},
        when=lambda g: g.inner < g.outer,
        steps={
            "sxx": lambda g: 2 * (g.outer**2 + g.inner**2),
            "width": lambda g: 2 * g.outer,
            "squares": lambda g: 2 / g.width**2,
        },
        answer=lambda g: g.squares * g.sxx,
        mistakes={"one_end": lambda g: g.sxx / g.width**2, "sd": lambda g: (g.squares * g.sxx) ** 0.5},
        check=_ratio_from_weights,
    ),
)
