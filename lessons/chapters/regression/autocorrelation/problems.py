"""A classical standard error, corrected for autocorrelation."""

from typing import Any

from lessons.montecarlo.measures import Measured, sd
from lessons.montecarlo.problems import Problem, Run

PERIODS = 500


def _simulated(g: Any, run: Run) -> Measured:
    """The lesson's classical standard error tends to 1/√n, so its slopes are rescaled to the given one."""
    return sd(run(n=PERIODS, rho=g.rho, phi=g.phi)["ols", "beta"] * PERIODS**0.5 * g.se)


PROBLEMS = (
    Problem(
        "true_sd",
        given={"rho": (0.5, 0.6, 0.7, 0.8), "phi": (0.5, 0.6, 0.7), "se": (0.04, 0.05)},
        steps={"product": lambda g: g.rho * g.phi, "factor": lambda g: (1 + g.product) / (1 - g.product)},
        answer=lambda g: g.se * g.factor**0.5,
        mistakes={
            "no_root": lambda g: g.se * g.factor,
            "errors_only": lambda g: g.se * ((1 + g.rho) / (1 - g.rho)) ** 0.5,
        },
        check=_simulated,
    ),
)
