"""The J statistic of two uncorrelated moments for one parameter."""

from typing import Any

import numpy as np

from estimators import columns, gmm, j_test
from lessons.montecarlo import Problem
from lessons.montecarlo.problems import Run


def _fitted(g: Any, _: Run) -> float:
    """Two series with exactly the given means and variances, and no covariance."""
    first = g.first + np.sqrt(g.s1) * np.resize([1, -1], g.n)
    second = g.second + np.sqrt(g.s2) * np.resize([1, 1, -1, -1], g.n)
    return float(j_test(gmm(lambda b, one, two: columns(one - b, two - b), [1], [first, second], centred=True)).stat)


PROBLEMS = (
    Problem(
        "statistic",
        given={"n": (100, 200), "first": (1.3, 1.4, 1.5), "second": (0.9, 1.1), "s1": (3, 4), "s2": (1, 2)},
        steps={
            "estimate": lambda g: (g.first / g.s1 + g.second / g.s2) / (1 / g.s1 + 1 / g.s2),
            "left1": lambda g: g.first - g.estimate,
            "left2": lambda g: g.second - g.estimate,
        },
        answer=lambda g: g.n * (g.left1**2 / g.s1 + g.left2**2 / g.s2),
        mistakes={
            "no_n": lambda g: g.left1**2 / g.s1 + g.left2**2 / g.s2,
            "identity": lambda g: g.n * (g.first - g.second) ** 2 / 2,
        },
        check=_fitted,
    ),
)
