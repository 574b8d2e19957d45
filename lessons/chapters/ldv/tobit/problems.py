"""The mean of a censored outcome, zeros included."""

import scipy
from scipy import special

from estimators.limited.normal_tails import normal_density
from lessons.montecarlo import Problem

PROBLEMS = (
    Problem(
        "mean",
        given={"index": (0.5, 1, 1.5, 2), "sigma": (2, 2.5, 4, 5)},
        steps={
            "a": lambda g: g.index / g.sigma,
            "pdf": lambda g: normal_density(g.a),
            "cdf": lambda g: special.ndtr(g.a),
            "positive": lambda g: g.index + g.sigma * g.pdf / g.cdf,
        },
        answer=lambda g: g.cdf * g.positive,
        mistakes={"latent": lambda g: g.index, "positive": lambda g: g.positive, "no_mills": lambda g: g.cdf * g.index},
        check=lambda g, _: float(scipy.stats.norm.expect(loc=g.index, scale=g.sigma, lb=0)),
    ),
)
