from types import SimpleNamespace

import numpy as np

from estimators import Panel, columns, within
from estimators.panel.transforms import demeaned
from lessons.montecarlo import Problem


def fitted_se(g: SimpleNamespace) -> float:
    """The standard error that `within` reports on data built to have these two sums of squares."""
    panel = Panel.balanced(g.units, g.periods)
    x, e = demeaned(np.random.default_rng(0).normal(size=(2, panel.rows)), panel)
    e -= x * (x @ e) / (x @ x)
    x, e = x * np.sqrt(g.variation / (x @ x)), e * np.sqrt(g.rss / (e @ e))
    return float(within(panel.unit + x + e, columns(x), panel).se[0])


PROBLEMS = (
    Problem(
        "standard_error",
        given={"units": (40, 60, 100), "periods": (3, 4), "rss": (150, 240, 360), "variation": (50, 80)},
        steps={"df": lambda g: g.units * g.periods - g.units - 1, "s2": lambda g: g.rss / g.df},
        answer=lambda g: (g.s2 / g.variation) ** 0.5,
        mistakes={
            "effects_ignored": lambda g: (g.rss / (g.units * g.periods - 1) / g.variation) ** 0.5,
            "variance": lambda g: g.s2 / g.variation,
        },
        check=lambda g, _: fitted_se(g),
    ),
)
