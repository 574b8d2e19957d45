"""A sandwich standard error from its two parts."""

from typing import Any

import numpy as np

from estimators import m_estimate
from lessons.montecarlo import Problem


def _fitted(g: Any, _: Any) -> float:
    """A quadratic objective with curvature A, whose scores at the estimate are ±√B."""
    scores = g.b**0.5 * np.resize([1.0, -1.0], g.size)
    return float(m_estimate(lambda theta, y: theta * y - g.a * theta**2 / 2, [1.0], [scores], cov="sandwich").se[0])


PROBLEMS = (
    Problem(
        "standard_error",
        given={"a": (0.8, 1.5, 2), "b": (0.5, 3, 4.5), "size": (100, 400)},
        steps={"avar": lambda g: g.b / g.a**2},
        answer=lambda g: (g.avar / g.size) ** 0.5,
        mistakes={"hessian": lambda g: (g.a * g.size) ** -0.5, "opg": lambda g: (g.b * g.size) ** -0.5},
        check=_fitted,
    ),
)
