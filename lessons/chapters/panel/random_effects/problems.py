from types import SimpleNamespace

import numpy as np

from estimators import Panel, columns, random_effects
from estimators.panel.transforms import demeaned
from lessons.montecarlo import Problem


def weighted_slope(g: SimpleNamespace, weight: float) -> float:
    return float((g.inside * g.within + weight * g.across * g.between) / (g.inside + weight * g.across))


def fitted_slope(g: SimpleNamespace) -> float:
    """GLS on data built to have these within and between slopes and sums of squares."""
    panel = Panel.balanced(10, g.periods)
    x = np.random.default_rng(0).normal(size=panel.rows)
    moving = demeaned(x, panel)
    level = x - moving - x.mean()
    moving, level = moving * np.sqrt(g.inside / (moving @ moving)), level * np.sqrt(g.across / (level @ level))
    y = g.within * moving + g.between * level
    return float(random_effects(y, columns(1, moving + level), panel, components=(g.var_u, 1.0)).params[1])


PROBLEMS = (
    Problem(
        "weighted",
        given={
            "periods": (2, 4, 6),
            "var_u": (0.5, 2),
            "inside": (50, 100),
            "across": (200, 300),
            "within": (0.4, 0.5),
            "between": (0.9, 1.2),
        },
        steps={"psi": lambda g: 1 / (1 + g.periods * g.var_u), "weight": lambda g: g.psi * g.across},
        answer=lambda g: weighted_slope(g, g.psi),
        mistakes={"pooled": lambda g: weighted_slope(g, 1), "root": lambda g: weighted_slope(g, g.psi**0.5)},
        check=lambda g, _: fitted_slope(g),
    ),
)
