"""The best that weighting could do, were the weights known."""

import math

from lessons.montecarlo import Problem
from lessons.montecarlo.measures import sd

PROBLEMS = (
    Problem(
        "known_sd",
        given={"n": (40, 50, 80, 100), "noise": (1.5, 2, 3, 4)},
        steps={"noisy": lambda g: 2 * (1 + g.noise) ** 2, "precision": lambda g: 1 / 2 + 1 / g.noisy},
        answer=lambda g: 1 / math.sqrt(g.n * g.precision),
        mistakes={
            "equal": lambda g: math.sqrt((2 + g.noisy) / (4 * g.n)),
            "no_root": lambda g: 1 / (g.n * g.precision),
        },
        check=lambda g, run: sd(run(n=g.n, noise=g.noise, periods=2, errors="normal")["oracle", "theta"]),
    ),
)
