"""The delta-method standard error of a parabola's peak."""

from typing import Any

import numpy as np

from estimators import columns, delta_method, ols
from lessons.chapters.regression.delta_method.model import peak_of
from lessons.chapters.shared.processes import orthonormal_design
from lessons.montecarlo.problems import Problem, Run

ROWS = 20


def _fitted_se(g: Any, run: Run) -> float:
    """Orthogonal regressors, scaled so that s² is one and the coefficients have the given standard errors."""
    first, second, noise = orthonormal_design(ROWS, 3).T / np.sqrt(ROWS)
    X = columns(1, first / g.se1, second / g.se2)
    fit = ols(X @ [1, g.b1, g.b2] + np.sqrt(ROWS - 3) * noise, X)
    return float(delta_method(fit, peak_of).se[0])


PROBLEMS = (
    Problem(
        "peak_se",
        given={"b1": (0.8, 1.2, 1.6), "b2": (-0.4, -0.5), "se1": (0.1, 0.15), "se2": (0.04, 0.06)},
        steps={
            "theta": lambda g: -g.b1 / (2 * g.b2),
            "g1": lambda g: -1 / (2 * g.b2),
            "g2": lambda g: g.b1 / (2 * g.b2**2),
            "variance": lambda g: (g.g1 * g.se1) ** 2 + (g.g2 * g.se2) ** 2,
        },
        answer=lambda g: g.variance**0.5,
        mistakes={"numerator": lambda g: g.g1 * g.se1, "added": lambda g: g.g1 * g.se1 + g.g2 * g.se2},
        check=_fitted_se,
    ),
)
