"""A standard error from the three sums that a regression reports."""

from typing import Any

import numpy as np

from estimators import columns, ols
from lessons.chapters.shared.processes import orthonormal_design
from lessons.montecarlo.problems import Problem, Run


def _fitted_se(g: Any, run: Run) -> float:
    x, e = (orthonormal_design(g.n, 2) * np.sqrt([g.sxx / g.n, g.ssr / g.n])).T
    return float(ols(1 + x + e, columns(1, x)).se[1])


PROBLEMS = (
    Problem(
        "standard_error",
        given={"n": (8, 10, 12, 14), "ssr": (18, 24, 36, 45), "sxx": (20, 40, 50)},
        steps={"df": lambda g: g.n - 2, "s2": lambda g: g.ssr / g.df},
        answer=lambda g: (g.s2 / g.sxx) ** 0.5,
        mistakes={"divisor": lambda g: (g.ssr / g.n / g.sxx) ** 0.5, "variance": lambda g: g.s2 / g.sxx},
        check=_fitted_se,
    ),
)
