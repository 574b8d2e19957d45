"""The mean square of a random walk, which grows with its length."""

from lessons.montecarlo.measures import mean
from lessons.montecarlo.problems import Problem

PROBLEMS = (
    Problem(
        "mean_square",
        given={"n": (15, 19, 25, 39, 49), "step": (0.5, 2, 3, 4)},
        steps={"total": lambda g: g.n * (g.n + 1) // 2},
        answer=lambda g: g.step * g.total / g.n,
        mistakes={"stationary": lambda g: g.step, "last": lambda g: g.step * g.n},
        check=lambda g, run: mean(g.step * run(n=g.n).extras["moment"]),
    ),
)
