"""The mean error of those who are selected."""

from typing import Any

import numpy as np
from scipy import special

from estimators.limited.normal_tails import normal_density
from lessons.chapters.shared.population import normal_points
from lessons.montecarlo import Problem


def _by_quadrature(g: Any, _run: Any) -> float:
    """Each error is weighted by its chance of being selected."""
    e, weights = normal_points(80)
    seen = weights * special.ndtr((g.index + g.rho * e) / np.sqrt(1 - g.rho**2))
    return float(g.sigma * e @ seen / seen.sum())


PROBLEMS = (
    Problem(
        "gap",
        given={"rho": (0.3, 0.5, 0.7), "sigma": (0.4, 0.6), "index": (-0.5, 0.5, 1)},
        steps={
            "pdf": lambda g: normal_density(g.index),
            "cdf": lambda g: special.ndtr(g.index),
            "mills": lambda g: g.pdf / g.cdf,
        },
        answer=lambda g: g.rho * g.sigma * g.mills,
        mistakes={
            "wrong_tail": lambda g: g.rho * g.sigma * g.pdf / (1 - g.cdf),
            "no_rho": lambda g: g.sigma * g.mills,
            "no_sigma": lambda g: g.rho * g.mills,
        },
        check=_by_quadrature,
    ),
)
