"""The mean of a normal variable above a threshold."""

import numpy as np
import scipy
from scipy import special

from estimators.limited.normal_tails import normal_density
from lessons.montecarlo import Problem

PROBLEMS = (
    Problem(
        "mean",
        given={"mu": (4, 5, 6), "sigma": (2, 3), "v": (-0.5, 0.5, 1)},
        steps={
            "cut": lambda g: g.mu + g.sigma * g.v,
            "pdf": lambda g: normal_density(g.v),
            "cdf": lambda g: special.ndtr(g.v),
            "mills": lambda g: g.pdf / (1 - g.cdf),
        },
        answer=lambda g: g.mu + g.sigma * g.mills,
        mistakes={"wrong_tail": lambda g: g.mu + g.sigma * g.pdf / g.cdf, "no_sigma": lambda g: g.mu + g.mills},
        check=lambda g, _: float(scipy.stats.truncnorm.mean(g.v, np.inf, g.mu, g.sigma)),
    ),
)
