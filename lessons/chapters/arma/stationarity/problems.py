"""The variance of a time average when each path keeps a level of its own."""

from lessons.montecarlo import Problem
from lessons.montecarlo.measures import variance

PROBLEMS = (
    Problem(
        "average",
        given={"var_a": (0.1, 0.15, 0.2, 0.25, 0.3), "n": (20, 25, 30, 40)},
        steps={"noise": lambda g: 1 / g.n},
        answer=lambda g: g.var_a + g.noise,
        mistakes={"independent": lambda g: (g.var_a + 1) / g.n, "single": lambda g: g.var_a + 1},
        check=lambda g, run: variance(run(n=g.n, phi=0, var_a=g.var_a)["average", "mu"]),
    ),
)
