"""The standard error of efficient GMM from its two ingredients."""

import math
from typing import Any

import numpy as np

from estimators import columns, linear_gmm
from lessons.montecarlo import Problem
from lessons.montecarlo.problems import Run


def _fitted(g: Any, _: Run) -> float:
    """Each instrument marks half of the sample, which makes the moments uncorrelated."""
    Z = np.repeat(np.eye(2), g.n // 2, axis=0)
    x, u = Z @ [2 * g.g1, 2 * g.g2], Z @ np.sqrt([2 * g.s1, 2 * g.s2]) * np.resize([1, -1], g.n)
    return float(linear_gmm(x + u, None, columns(x), Z).se[0])


PROBLEMS = (
    Problem(
        "standard_error",
        given={"n": (100, 200, 400), "g1": (0.5, 0.8), "g2": (0.4, 0.6), "s1": (4, 5), "s2": (0.5, 0.8)},
        steps={"precision": lambda g: g.g1**2 / g.s1 + g.g2**2 / g.s2},
        answer=lambda g: 1 / math.sqrt(g.n * g.precision),
        mistakes={
            "no_n": lambda g: 1 / math.sqrt(g.precision),
            "no_root": lambda g: 1 / (g.n * g.precision),
            "not_inverted": lambda g: 1 / math.sqrt(g.n * (g.g1**2 * g.s1 + g.g2**2 * g.s2)),
        },
        check=_fitted,
    ),
)
