from types import SimpleNamespace

import numpy as np

from estimators import columns, indirect_least_squares
from lessons.chapters.errors_in_variables.exact_moments import with_covariance
from lessons.montecarlo import Problem


def fitted(g: SimpleNamespace) -> float:
    z1, z2, *noise = with_covariance(np.eye(5))
    y1, y2, x = g.p1 * z1 + g.p2 * z2 + noise[0], g.q1 * z1 + g.q2 * z2 + noise[1], g.r2 * z2 + noise[2]
    return float(indirect_least_squares(y1, None, y2[:, None], x[:, None], columns(z1, z2)).params[1])


PROBLEMS = (
    Problem(
        "indirect",
        given={"p1": (0.2, 0.4, 0.6), "p2": (0.9, 1.1, 1.4), "q1": (0.5, 0.8), "q2": (0.3, 0.6), "r2": (0.4, 0.5)},
        steps={"b": lambda g: g.p1 / g.q1},
        answer=lambda g: (g.p2 - g.b * g.q2) / g.r2,
        mistakes={"whole": lambda g: g.p2 / g.r2, "undivided": lambda g: g.p2 - g.b * g.q2},
        check=lambda g, _: fitted(g),
    ),
)
