"""The F statistic from R²."""

from typing import Any

import numpy as np

from estimators import f_test, ols
from lessons.chapters.shared.normal_theory import f_critical
from lessons.chapters.shared.processes import orthonormal_design
from lessons.montecarlo.problems import Problem, Run


def _tested(g: Any, run: Run) -> float:
    basis = orthonormal_design(g.n, g.k)
    y = np.sqrt(g.r2) * basis[:, 0] + np.sqrt(1 - g.r2) * basis[:, -1]
    return float(f_test(ols(y, np.column_stack([np.ones(g.n), basis[:, :-1]])), np.eye(g.k)[1:]).stat)


PROBLEMS = (
    Problem(
        "f_statistic",
        given={"n": (25, 30, 40), "slopes": (2, 3, 4), "r2": (0.15, 0.2, 0.3, 0.4)},
        steps={
            "k": lambda g: g.slopes + 1,
            "df": lambda g: g.n - g.k,
            "critical": lambda g: f_critical(g.slopes, g.df),
        },
        answer=lambda g: (g.r2 / g.slopes) / ((1 - g.r2) / g.df),
        mistakes={
            "wald": lambda g: g.r2 / ((1 - g.r2) / g.df),
            "intercept": lambda g: (g.r2 / g.k) / ((1 - g.r2) / g.df),
        },
        check=_tested,
    ),
)
