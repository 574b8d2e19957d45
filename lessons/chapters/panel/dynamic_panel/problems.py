from types import SimpleNamespace

import numpy as np

from lessons.montecarlo import Problem


def from_autocovariances(g: SimpleNamespace) -> float:
    """The within regression's population slope, less γ."""
    times, demean = np.arange(g.periods + 1), np.eye(g.periods) - 1 / g.periods
    cov = g.gamma ** np.abs(times[:, None] - times)
    return float(np.trace(demean @ cov[1:, :-1]) / np.trace(demean @ cov[:-1, :-1]) - g.gamma)


PROBLEMS = (
    Problem(
        "nickell",
        given={"periods": (3, 4, 6), "gamma": (0.3, 0.4, 0.6, 0.7, 0.8)},
        steps={
            "a": lambda g: 1 - (1 - g.gamma**g.periods) / (g.periods * (1 - g.gamma)),
            "top": lambda g: (1 + g.gamma) * g.a,
            "bottom": lambda g: g.periods - 1 - 2 * g.gamma * g.a / (1 - g.gamma),
        },
        answer=lambda g: -g.top / g.bottom,
        mistakes={
            "long_panel": lambda g: -(1 + g.gamma) / (g.periods - 1),
            "limit": lambda g: g.gamma - g.top / g.bottom,
        },
        check=lambda g, _: from_autocovariances(g),
    ),
)
