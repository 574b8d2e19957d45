"""A kernel density estimate by hand."""

import numpy as np

from estimators import kernel_density
from lessons.montecarlo.problems import Problem

PROBLEMS = (
    Problem(
        "by_hand",
        given={"left": (1.4, 1.6, 1.8), "right": (2.1, 2.3, 2.5), "width": (0.8, 1.25)},
        steps={
            "k_left": lambda g: 1 - (2 - g.left) / g.width,
            "k_right": lambda g: 1 - (g.right - 2) / g.width,
            "total": lambda g: g.k_left + g.k_right,
        },
        answer=lambda g: g.total / (4 * g.width),
        mistakes={"no_width": lambda g: g.total / 4, "near_only": lambda g: g.total / (2 * g.width)},
        check=lambda g, _: float(
            kernel_density(np.array([0.2, g.left, g.right, 3.5]), [2], bandwidth=g.width, kernel="triangular").value[0]
        ),
    ),
)
