"""Where OLS goes when the error is a moving average."""

from estimators import ARMA
from lessons.montecarlo import Problem

PROBLEMS = (
    Problem(
        "limit",
        given={"phi": (0.3, 0.5, 0.6, 0.7), "theta": (0.3, 0.4, 0.6, 0.8)},
        steps={"gamma0": lambda g: (1 + 2 * g.phi * g.theta + g.theta**2) / (1 - g.phi**2)},
        answer=lambda g: g.phi + g.theta / g.gamma0,
        mistakes={"undivided": lambda g: g.phi + g.theta, "ar_variance": lambda g: g.phi + g.theta * (1 - g.phi**2)},
        check=lambda g, _: float(ARMA(g.phi, g.theta).autocorrelations(1)[1]),
    ),
)
