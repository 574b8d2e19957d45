from types import SimpleNamespace

import numpy as np

from estimators import known_ratio
from lessons.chapters.errors_in_variables.exact_moments import with_covariance
from lessons.montecarlo import Problem


def slope(g: SimpleNamespace, ratio: float) -> float:
    excess = g.yy - ratio * g.xx
    return float((excess + np.sqrt(excess**2 + 4 * ratio * g.xy**2)) / (2 * g.xy))


def fitted(g: SimpleNamespace) -> float:
    y, x = with_covariance([[g.yy, g.xy], [g.xy, g.xx]])
    return float(known_ratio(y, None, x[:, None], g.ratio).params[0])


PROBLEMS = (
    Problem(
        "known_ratio",
        given={"xx": (8, 10, 12), "yy": (5, 6, 7), "xy": (4, 5), "var_u": (1, 2), "var_delta": (4, 5)},
        steps={
            "ratio": lambda g: g.var_u / g.var_delta,
            "excess": lambda g: g.yy - g.ratio * g.xx,
            "root": lambda g: float(np.sqrt(g.excess**2 + 4 * g.ratio * g.xy**2)),
            "direct": lambda g: g.xy / g.xx,
            "reverse": lambda g: g.yy / g.xy,
        },
        answer=lambda g: (g.excess + g.root) / (2 * g.xy),
        mistakes={"direct": lambda g: g.direct, "inverted": lambda g: slope(g, 1 / g.ratio)},
        check=lambda g, _: fitted(g),
    ),
)
