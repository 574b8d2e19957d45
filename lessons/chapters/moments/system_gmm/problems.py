"""What joint estimation gains."""

import math

from lessons.chapters.moments.system_gmm.model import PI
from lessons.montecarlo import Problem
from lessons.montecarlo.measures import spread

PROBLEMS = (
    Problem(
        "joint_sd",
        given={"n": (225, 300, 400), "rho": (0.9, 0.95), "overlap": (0.75, 0.8, 0.85)},
        steps={"alone": lambda g: 1 / (PI * math.sqrt(g.n)), "factor": lambda g: 1 - (g.rho * g.overlap) ** 2},
        answer=lambda g: g.alone * math.sqrt(g.factor),
        mistakes={"no_root": lambda g: g.alone * g.factor, "errors_only": lambda g: g.alone * math.sqrt(1 - g.rho**2)},
        check=lambda g, run: spread(run(n=g.n, rho=g.rho, overlap=g.overlap)["joint", "beta1"]),
    ),
)
