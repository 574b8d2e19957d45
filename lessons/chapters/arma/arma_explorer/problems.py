"""An AR(2)'s autocorrelations from the Yule–Walker equations."""

from estimators import ARMA
from lessons.montecarlo import Problem

PROBLEMS = (
    Problem(
        "yule_walker",
        given={"phi1": (0.3, 0.4, 0.5, 0.6), "phi2": (0.1, 0.15, 0.2, 0.25, 0.3)},
        steps={"rho1": lambda g: g.phi1 / (1 - g.phi2)},
        answer=lambda g: g.phi1 * g.rho1 + g.phi2,
        mistakes={
            "partial": lambda g: g.phi2,
            "weight": lambda g: g.phi1**2 + g.phi2,
            "squared": lambda g: g.rho1**2,
        },
        check=lambda g, run: float(ARMA([g.phi1, g.phi2]).autocorrelations(2)[2]),
    ),
)
