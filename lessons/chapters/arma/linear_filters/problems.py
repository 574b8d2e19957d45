"""The first autocovariance of a two-term filter of a dependent input."""

from estimators import ARMA
from lessons.montecarlo import Problem

PROBLEMS = (
    Problem(
        "two_terms",
        given={"decay": (0.3, 0.4, 0.5, 0.6, 0.8), "rho": (0.2, 0.4, 0.5, 0.7)},
        steps={
            "same": lambda g: (1 + g.decay**2) * g.rho,
            "far": lambda g: g.decay * g.rho**2,
        },
        answer=lambda g: g.same + g.decay + g.far,
        mistakes={
            "white": lambda g: g.decay,
            "matched": lambda g: g.same,
            "variance": lambda g: 1 + g.decay**2 + 2 * g.decay * g.rho,
        },
        # The output is an ARMA(1,1) whose shocks are those of the input.
        check=lambda g, run: float(ARMA(g.rho, g.decay, sigma2=1 - g.rho**2).autocovariances(1)[1]),
    ),
)
