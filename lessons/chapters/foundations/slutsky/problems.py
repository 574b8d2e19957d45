from lessons.montecarlo import Problem
from lessons.montecarlo.measures import sd

PROBLEMS = (
    Problem(
        "ratio_sd",
        given={"mu_x": (1.5, 1.6, 1.8, 2), "sigma": (0.6, 0.8, 1.2, 1.5), "n": (100, 225, 400)},
        steps={"limit_sd": lambda g: g.sigma / g.mu_x},
        answer=lambda g: g.limit_sd / g.n**0.5,
        mistakes={"no_denominator": lambda g: g.sigma / g.n**0.5, "no_root": lambda g: g.limit_sd},
        # The denominator is at least 15 of its SDs from zero, so the simulated SD is stable.
        check=lambda g, run: sd(run(mu_x=g.mu_x, sigma=g.sigma, n=g.n)["ratio", "theta"]),
    ),
)
