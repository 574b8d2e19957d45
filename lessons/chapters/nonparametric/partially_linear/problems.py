"""The limit of OLS when a nonlinear control enters as a straight line."""

from lessons.chapters.nonparametric.partially_linear.model import BETA
from lessons.montecarlo.measures import mean
from lessons.montecarlo.problems import Problem

PROBLEMS = (
    Problem(
        "ols_limit",
        given={"bend": (0.8, 1.2, 2, 2.5), "link": (-0.5, 0.5, 1.5, 2)},
        steps={"covariance": lambda g: g.bend * g.link, "variance": lambda g: 1 + g.link**2},
        answer=lambda g: BETA + g.covariance / g.variance,
        when=lambda g: g.bend * g.link > -1.2,
        mistakes={"no_variance": lambda g: BETA + g.covariance, "bias_only": lambda g: g.covariance / g.variance},
        check=lambda g, run: mean(run(reps=500, n=300, bend=g.bend, link=g.link)["ols", "beta"]),
    ),
)
