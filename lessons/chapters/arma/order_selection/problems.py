"""Whether one more lag lowers BIC."""

from typing import Any

import numpy as np

from estimators import OrderComparison
from lessons.montecarlo import Problem


def _compared(g: Any, _: Any) -> float:
    loglik = -g.periods / 2 * (np.log(2 * np.pi * np.array([1, g.smaller])) + 1)
    return float(np.diff(OrderComparison(((1, 0), (2, 0)), loglik, g.periods).bic)[0])


PROBLEMS = (
    Problem(
        "difference",
        given={"periods": (60, 100, 200, 400), "smaller": (0.9, 0.93, 0.96, 0.98, 0.99)},
        steps={
            "fit": lambda g: g.periods * float(np.log(g.smaller)),
            "penalty": lambda g: float(np.log(g.periods)),
            "aic": lambda g: g.fit + 2,
        },
        answer=lambda g: g.fit + g.penalty,
        mistakes={"akaike": lambda g: g.aic, "halved": lambda g: g.fit / 2 + g.penalty},
        check=_compared,
        # Near zero, rounding either term would put a right answer outside the tolerance.
        when=lambda g: abs(g.periods * np.log(g.smaller) + np.log(g.periods)) > 1,
        tolerance=0.02,
    ),
)
