"""A Nadaraya–Watson estimate by hand."""

from typing import Any

import numpy as np

from estimators import nadaraya_watson
from lessons.montecarlo.problems import Problem, Run


def by_estimator(g: Any, _: Run) -> float:
    x, y = np.array([g.x1, 5, g.x3, 8]), np.array([g.y1, 6, g.y3, 15])
    return float(nadaraya_watson(y, x, [5], bandwidth=2, kernel="triangular").value[0])


PROBLEMS = (
    Problem(
        "by_hand",
        given={"x1": (3.4, 4, 4.6), "x3": (5.2, 6.2, 6.6), "y1": (1, 3), "y3": (9, 12)},
        steps={
            "k1": lambda g: 1 - (5 - g.x1) / 2,
            "k3": lambda g: 1 - (g.x3 - 5) / 2,
            "top": lambda g: g.k1 * g.y1 + 6 + g.k3 * g.y3,
            "bottom": lambda g: g.k1 + 1 + g.k3,
        },
        answer=lambda g: g.top / g.bottom,
        mistakes={"unweighted": lambda g: (g.y1 + 6 + g.y3) / 3, "over_n": lambda g: g.top / 4},
        check=by_estimator,
    ),
)
