"""Solving the moment equation of an MA(1)."""

from typing import Any

import numpy as np

from estimators import ma_moments
from lessons.montecarlo import Problem


def _fitted(g: Any, _: Any) -> float:
    """This short series has first autocorrelation sin(2 × angle)/2."""
    angle = np.arcsin(2 * g.gamma1 / g.gamma0) / 2
    return float(ma_moments([np.cos(angle), np.sin(angle), 0, 0, 0], 1, constant=False).params[0])


PROBLEMS = (
    Problem(
        "solve",
        given={"gamma0": (2, 2.2, 2.5), "gamma1": (-0.9, -0.7, 0.6, 0.8, 0.9)},
        steps={"rho": lambda g: g.gamma1 / g.gamma0, "root": lambda g: (1 - 4 * g.rho**2) ** 0.5},
        answer=lambda g: 2 * g.rho / (1 + g.root),
        mistakes={"correlation": lambda g: g.rho, "other_root": lambda g: 2 * g.rho / (1 - g.root)},
        check=_fitted,
    ),
)
