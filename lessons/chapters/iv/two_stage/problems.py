from typing import Any

from estimators import columns, tsls
from lessons.chapters.shared.processes import orthonormal_design
from lessons.montecarlo import Problem


def proper_se(g: Any, _: Any) -> float:
    """2SLS on data that have the given sums of squares and the given second-stage standard error."""
    n = 50
    z, first, second = orthonormal_design(n, 3).T
    u = (g.rss / n) ** 0.5 * first
    x = (g.rss_hand / (n * (n - 2))) ** 0.5 / g.se_hand * z + (g.rss_hand / n) ** 0.5 * second - u
    return float(tsls(x + u, columns(1, x)[:, :1], columns(x), columns(z)).se[-1])


PROBLEMS = (
    Problem(
        "repair",
        given={"se_hand": (0.12, 0.2, 0.35), "rss_hand": (40, 90, 250), "rss": (60, 120, 160)},
        steps={"factor": lambda g: (g.rss / g.rss_hand) ** 0.5},
        answer=lambda g: g.se_hand * g.factor,
        mistakes={"no_root": lambda g: g.se_hand * g.factor**2, "inverted": lambda g: g.se_hand / g.factor},
        check=proper_se,
    ),
)
