from typing import Any

import numpy as np
from scipy import linalg

from lessons.montecarlo import Problem


def autocorrelation(g: Any, _: Any) -> float:
    """OLS tends to the autocorrelation of y, found here from the stationary variance of (yₜ, uₜ)."""
    transition = np.array([[g.gamma, g.rho], [0, g.rho]])
    shocks = (1 - g.rho**2) * np.ones((2, 2)) + np.diag([g.beta**2, 0])
    variance = linalg.solve_discrete_lyapunov(transition, shocks)
    return float((transition @ variance)[0, 0] / variance[0, 0])


PROBLEMS = (
    Problem(
        "limit",
        given={"gamma": (0.3, 0.5, 0.6), "rho": (0.5, 0.7, 0.8), "beta": (0.5, 1, 1.5)},
        steps={
            "covariance": lambda g: g.rho / (1 - g.gamma * g.rho),
            "variance": lambda g: (g.beta**2 + 1 + 2 * g.gamma * g.covariance) / (1 - g.gamma**2),
        },
        answer=lambda g: g.gamma + g.covariance / g.variance,
        mistakes={"one_lag": lambda g: g.gamma + g.rho / g.variance, "undivided": lambda g: g.gamma + g.covariance},
        check=autocorrelation,
    ),
)
