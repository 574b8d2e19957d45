"""Risk aversion from two states of an economy without uncertainty."""

from typing import Any

import numpy as np

from estimators import gmm
from lessons.chapters.gmm.euler_equation.model import START, discounted
from lessons.montecarlo import Problem
from lessons.montecarlo.problems import Run


def _fitted(g: Any, _: Run) -> float:
    """Each instrument marks one state. Noise with a gross mean of one keeps the moments' variance regular."""
    Z = np.repeat(np.eye(2), 2, axis=0)
    growth, returns = Z @ [g.slow, g.fast], Z @ [g.low, g.high] + np.log([0.99, 1.01, 0.99, 1.01])
    fit = gmm(lambda params, x, r: discounted(params, x, r, 1) - 1, START, [growth, returns], instruments=Z)
    return float(fit.params[1])


PROBLEMS = (
    Problem(
        "risk_aversion",
        given={"slow": (0.005, 0.01), "fast": (0.02, 0.025, 0.03), "low": (0.04, 0.045), "high": (0.07, 0.075, 0.08)},
        steps={"rate_gap": lambda g: g.high - g.low, "growth_gap": lambda g: g.fast - g.slow},
        answer=lambda g: g.rate_gap / g.growth_gap,
        mistakes={"inverted": lambda g: g.growth_gap / g.rate_gap, "no_discount": lambda g: g.high / g.fast},
        check=_fitted,
        # The consumer must be impatient: β < 1.
        when=lambda g: g.low * g.fast > g.high * g.slow,
    ),
)
