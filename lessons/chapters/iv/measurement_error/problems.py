from typing import Any

from estimators import columns, ols
from lessons.chapters.shared.processes import orthonormal_design
from lessons.montecarlo import Problem


def true_slope(g: Any, _: Any) -> float:
    """OLS is linear in β, so its slope when β = 1 is the factor to undo."""
    first, second = orthonormal_design(20, 2).T
    true_x = (g.observed - g.noise) ** 0.5 * first
    return g.slope / float(ols(true_x, columns(1, true_x + g.noise**0.5 * second)).params[1])


PROBLEMS = (
    Problem(
        "correct",
        given={"slope": (0.3, 0.45, 0.6), "observed": (4, 5, 8), "noise": (1, 1.5, 2)},
        steps={"signal": lambda g: g.observed - g.noise, "reliability": lambda g: g.signal / g.observed},
        answer=lambda g: g.slope / g.reliability,
        mistakes={
            "multiplied": lambda g: g.slope * g.reliability,
            "added": lambda g: g.slope * (g.observed + g.noise) / g.observed,
        },
        check=true_slope,
    ),
)
