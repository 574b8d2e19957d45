"""The large-sample standard deviation of an AR(1)'s mean."""

import math

from estimators import ARMA
from lessons.montecarlo import Problem

PROBLEMS = (
    Problem(
        "standard_error",
        given={"phi": (0.4, 0.5, 0.6, 0.75, 0.8), "sigma2": (1, 2, 4), "n": (100, 200, 400)},
        steps={"long_run": lambda g: g.sigma2 / (1 - g.phi) ** 2},
        answer=lambda g: math.sqrt(g.long_run / g.n),
        mistakes={
            "independent": lambda g: math.sqrt(g.sigma2 / (1 - g.phi**2) / g.n),
            "one_sided": lambda g: math.sqrt(g.sigma2 / (1 - g.phi**2) / (1 - g.phi) / g.n),
            "variance": lambda g: g.long_run / g.n,
        },
        check=lambda g, run: math.sqrt(_summed_autocovariances(ARMA(g.phi, sigma2=g.sigma2)) / g.n),
    ),
)


def _summed_autocovariances(process: ARMA) -> float:
    gamma = process.autocovariances(500)
    return float(2 * gamma.sum() - gamma[0])
