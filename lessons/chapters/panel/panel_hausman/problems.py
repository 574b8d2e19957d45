from types import SimpleNamespace

from lessons.montecarlo import Problem


def within_against_between(g: SimpleNamespace) -> float:
    """Recovers the between slope, which is uncorrelated with the within one, and tests that the two are equal."""
    precision = g.se_re**-2 - g.se_fe**-2
    between = (g.re / g.se_re**2 - g.fe / g.se_fe**2) / precision
    return float((between - g.fe) ** 2 / (g.se_fe**2 + 1 / precision))


PROBLEMS = (
    Problem(
        "statistic",
        given={"fe": (0.3, 0.35, 0.4), "re": (0.46, 0.52), "se_fe": (0.08, 0.1), "se_re": (0.05, 0.06)},
        steps={"gap": lambda g: g.fe - g.re, "variance": lambda g: g.se_fe**2 - g.se_re**2},
        answer=lambda g: g.gap**2 / g.variance,
        mistakes={
            "added": lambda g: g.gap**2 / (g.se_fe**2 + g.se_re**2),
            "errors": lambda g: g.gap**2 / (g.se_fe - g.se_re) ** 2,
        },
        check=lambda g, _: within_against_between(g),
    ),
)
