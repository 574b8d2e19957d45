"""A multinomial logit probability from its coefficients."""

from dataclasses import replace
from typing import Any

import numpy as np

from estimators import columns, multinomial_logit
from lessons.montecarlo import Problem


def _by_the_estimator(g: Any, _run: Any) -> float:
    fit = multinomial_logit([1, 2, 3] * 2, columns(1, np.repeat([0, 1], 3)))
    return float(replace(fit, params=np.array([g.a2, g.b2, g.a3, g.b3])).probabilities([[1, 2]])[0, 2])


PROBLEMS = (
    Problem(
        "chance",
        given={"a2": (-0.5, 0.3), "b2": (0.2, 0.6), "a3": (-1, -0.3), "b3": (0.4, 0.7)},
        steps={
            "index2": lambda g: g.a2 + 2 * g.b2,
            "index3": lambda g: g.a3 + 2 * g.b3,
            "odds2": lambda g: np.exp(g.index2),
            "odds3": lambda g: np.exp(g.index3),
        },
        answer=lambda g: g.odds3 / (1 + g.odds2 + g.odds3),
        mistakes={"no_base": lambda g: g.odds3 / (g.odds2 + g.odds3), "binary": lambda g: g.odds3 / (1 + g.odds3)},
        check=_by_the_estimator,
    ),
)
