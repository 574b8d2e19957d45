"""The small-sample bias of OLS in an AR(1)."""

from lessons.montecarlo import Problem
from lessons.montecarlo.measures import mean

PROBLEMS = (
    Problem(
        "bias",
        given={"phi": (0.3, 0.4, 0.5, 0.6), "periods": (60, 80, 100)},
        steps={"numerator": lambda g: 1 + 3 * g.phi, "centre": lambda g: g.phi - g.numerator / g.periods},
        answer=lambda g: -g.numerator / g.periods,
        mistakes={"known_mean": lambda g: -2 * g.phi / g.periods, "root": lambda g: -g.numerator / g.periods**0.5},
        check=lambda g, run: mean(run(reps=4000, rho1=g.phi, n=g.periods).error("ols", "phi1")),
        tolerance=0.02,
    ),
)
