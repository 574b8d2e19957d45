"""Where the lines of two sample moment conditions cross."""

from typing import Any

import numpy as np

from estimators import columns, linear_gmm
from lessons.montecarlo import Problem
from lessons.montecarlo.problems import Run


def _fitted(g: Any, _: Run) -> float:
    """Orthonormal instruments, so that each coefficient below is a sample average."""
    z1, z2 = np.array([[1, 1, -1, -1], [1, -1, 1, -1]])
    X, y = columns(z1 + g.a * z2, z1 + g.b * z2), g.c * z1 + g.d * z2 + z1 * z2
    return float(linear_gmm(y, None, X, columns(z1, z2), method="one-step").params[0])


PROBLEMS = (
    Problem(
        "crossing",
        given={"a": (0.2, 0.4, 0.5), "b": (1.5, 2, 3), "c": (2, 3, 4), "d": (1.5, 2.5)},
        steps={"determinant": lambda g: g.b - g.a, "numerator": lambda g: g.b * g.c - g.d},
        answer=lambda g: g.numerator / g.determinant,
        mistakes={"one_condition": lambda g: g.c, "other": lambda g: (g.d - g.a * g.c) / g.determinant},
        check=_fitted,
    ),
)
