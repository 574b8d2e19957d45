"""The long-run effect of output on capital, and investment under Jorgenson's desired stock."""

from typing import Any

import numpy as np
import scipy

from lessons.chapters.shared.processes import recursion
from lessons.montecarlo.problems import Problem, Run


def _long_run_stock(g: Any, _: Run) -> float:
    """Where the fitted equation takes the stock after a permanent rise of 1 in output."""
    return float(recursion(np.full(500, g.impact), 1 - g.speed)[-1])


def _investment_by_search(g: Any, _: Run) -> float:
    """Finds the stock at which a little more capital adds as much to revenue as to cost."""

    def gain(stock: float) -> float:
        more, less = (g.output * (1 + step / stock) ** g.elasticity for step in (1e-3, -1e-3))
        return float((more - less) / 2e-3 - g.user_cost)

    return float(g.speed * (scipy.optimize.brentq(gain, 1, 1e4) - g.stock))


PROBLEMS = (
    Problem(
        "target",
        given={"impact": (0.3, 0.36, 0.45, 0.6), "speed": (0.12, 0.15, 0.2, 0.25)},
        answer=lambda g: g.impact / g.speed,
        mistakes={"impact": lambda g: g.impact, "remaining": lambda g: g.impact / (1 - g.speed)},
        check=_long_run_stock,
    ),
    Problem(
        "jorgenson",
        given={
            "elasticity": (0.3, 0.36),
            "output": (100, 120),
            "user_cost": (0.1, 0.12, 0.15),
            "stock": (150, 180),
            "speed": (0.2, 0.25),
        },
        steps={"desired": lambda g: g.elasticity * g.output / g.user_cost, "gap": lambda g: g.desired - g.stock},
        answer=lambda g: g.speed * g.gap,
        mistakes={"whole_gap": lambda g: g.gap, "no_stock": lambda g: g.speed * g.desired},
        check=_investment_by_search,
    ),
)
