from lessons.chapters.foundations.sampling_distribution.model import GUESS
from lessons.montecarlo import Problem
from lessons.montecarlo.measures import root_mean_square

PROBLEMS = (
    Problem(
        "rmse",
        given={"mu": (20, 21, 22), "sigma": (6, 7, 8), "n": (16, 25), "weight": (0.3, 0.4, 0.5)},
        steps={
            "bias": lambda g: g.weight * (GUESS - g.mu),
            "sd": lambda g: (1 - g.weight) * g.sigma / g.n**0.5,
        },
        answer=lambda g: (g.bias**2 + g.sd**2) ** 0.5,
        mistakes={"added": lambda g: abs(g.bias) + g.sd, "no_bias": lambda g: g.sd},
        check=lambda g, run: root_mean_square(
            run(mu=g.mu, sigma=g.sigma, n=g.n, weight=g.weight).error("shrunk", "mu")
        ),
    ),
)
