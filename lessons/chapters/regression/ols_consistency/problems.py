"""The sample size that the normal limit asks for."""

from typing import Any

import numpy as np

from estimators import columns, ols
from lessons.chapters.shared.processes import normal_scores, standardised
from lessons.montecarlo.problems import Problem, Run

PILOT = 100


def _scaled_from_pilot(g: Any, run: Run) -> float:
    """OLS applied to the unit vectors returns its weights, and so its variance in a pilot sample."""
    x = g.sd_x * standardised(normal_scores(PILOT))
    weights = ols(np.eye(PILOT), columns(1, x)).params[:, 1]
    return float(PILOT * (weights**2).sum() * (g.z * g.sigma / g.margin) ** 2)


PROBLEMS = (
    Problem(
        "sample_size",
        given={"sigma": (3, 4, 6), "sd_x": (1.5, 2, 2.5), "margin": (0.1, 0.2, 0.25)},
        steps={"z": lambda g: 1.96, "root": lambda g: g.z * g.sigma / (g.sd_x * g.margin)},
        answer=lambda g: g.root**2,
        mistakes={"unsquared": lambda g: g.root, "one_sd": lambda g: (g.root / g.z) ** 2},
        check=_scaled_from_pilot,
    ),
)
