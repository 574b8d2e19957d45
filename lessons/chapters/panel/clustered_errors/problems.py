from types import SimpleNamespace

import numpy as np

from lessons.montecarlo import Problem


def summed_over_pairs(g: SimpleNamespace) -> float:
    """Adds the covariance of every pair of terms in one cluster."""
    x, u = (share + (1 - share) * np.eye(g.size) for share in (g.rho_x, g.rho_u))
    return float(g.se * np.sqrt((x * u).sum() / g.size))


PROBLEMS = (
    Problem(
        "moulton",
        given={"size": (16, 21, 41), "rho_x": (0.4, 0.5, 0.6), "rho_u": (0.2, 0.3), "se": (0.02, 0.05)},
        steps={"factor": lambda g: 1 + (g.size - 1) * g.rho_x * g.rho_u},
        answer=lambda g: g.se * g.factor**0.5,
        mistakes={
            "no_root": lambda g: g.se * g.factor,
            "errors_only": lambda g: g.se * (1 + (g.size - 1) * g.rho_u) ** 0.5,
        },
        check=lambda g, _: summed_over_pairs(g),
    ),
)
