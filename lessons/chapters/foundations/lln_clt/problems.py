import numpy as np
from scipy import optimize

from lessons.montecarlo import Problem

PROBLEMS = (
    Problem(
        "chebyshev",
        given={"sigma": (2, 3, 4, 6), "distance": (0.1, 0.2, 0.5), "risk": (0.01, 0.05, 0.1)},
        steps={"variance": lambda g: g.sigma**2},
        answer=lambda g: g.variance / (g.risk * g.distance**2),
        mistakes={
            "sd": lambda g: g.sigma / (g.risk * g.distance**2),
            "unsquared": lambda g: g.variance / (g.risk * g.distance),
        },
        # Searches for the n at which the distance is 1/√risk standard deviations of the mean.
        check=lambda g, _: float(optimize.brentq(lambda n: g.distance * np.sqrt(n) / g.sigma - g.risk**-0.5, 1, 1e7)),
    ),
)
