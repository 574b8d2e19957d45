"""A logit coefficient turned into a change in probability."""

from dataclasses import replace
from typing import Any

import numpy as np

from estimators import columns, logit
from lessons.montecarlo import Problem


def _by_the_estimator(g: Any, _run: Any) -> float:
    fit = logit([0, 1, 0, 1], columns(1, g.x + np.array([-2, -1, 1, 2])))
    return float(replace(fit, params=np.array([g.intercept, g.slope])).marginal_effects("mean").params[0])


PROBLEMS = (
    Problem(
        "effect",
        given={"intercept": (-0.5, 0.2, 0.6), "slope": (0.4, 0.8, 1.2), "x": (1, 1.5, 2)},
        steps={"index": lambda g: g.intercept + g.slope * g.x, "chance": lambda g: 1 / (1 + np.exp(-g.index))},
        answer=lambda g: g.slope * g.chance * (1 - g.chance),
        mistakes={
            "coefficient": lambda g: g.slope,
            "cdf": lambda g: g.slope * g.chance,
            "density": lambda g: g.chance * (1 - g.chance),
        },
        check=_by_the_estimator,
    ),
)
