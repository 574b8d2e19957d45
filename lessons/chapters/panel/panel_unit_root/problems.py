from types import SimpleNamespace

import numpy as np

from estimators.panel.unit_root import within_null_moments
from lessons.montecarlo import Problem


def from_quadratic_forms(g: SimpleNamespace) -> float:
    """Takes the null mean and variance from the estimate's numerator and denominator, as forms in normal shocks."""
    walk = np.tri(g.periods, k=-1)
    before = walk - walk.mean(axis=0)
    top, bottom = (before + before.T) / 2, before.T @ before
    bias = np.trace(top) / np.trace(bottom)
    variance = 2 * ((top - bias * bottom) ** 2).sum() / np.trace(bottom) ** 2
    return float((g.estimate - 1 - bias) / np.sqrt(variance / g.units))


PROBLEMS = (
    Problem(
        "statistic",
        given={"units": (50, 100, 200), "periods": (6, 7, 9), "estimate": (0.48, 0.52, 0.54)},
        steps={
            "centre": lambda g: 1 - 3 / (g.periods + 1),
            "variance": lambda g: within_null_moments(g.periods)[1],
            "sd": lambda g: (g.variance / g.units) ** 0.5,
        },
        answer=lambda g: (g.estimate - g.centre) / g.sd,
        mistakes={
            "uncentred": lambda g: (g.estimate - 1) / g.sd,
            "one_unit": lambda g: (g.estimate - g.centre) / g.variance**0.5,
        },
        check=lambda g, _: from_quadratic_forms(g),
    ),
)
