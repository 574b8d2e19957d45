"""The gain from weighting, with two groups."""

from typing import Any

import numpy as np

from estimators import columns, ols, wls
from lessons.montecarlo.problems import Problem, Run


def by_sandwich(g: Any, _: Run) -> float:
    """Errors of exactly ±σ in each group make the robust variances equal the population ones."""
    first = np.arange(20) < round(20 * g.share)
    x, variance = np.where(first, 1.0, -1.0), np.where(first, g.high, g.low)
    y = x + np.sqrt(variance) * (-1.0) ** np.arange(20)
    return float(ols(y, columns(x), cov="hc0").cov[0, 0] / wls(y, columns(x), variance).with_cov("hc0").cov[0, 0])


PROBLEMS = (
    Problem(
        "gain",
        given={"share": (0.2, 0.3, 0.5), "high": (4, 5, 10), "low": (0.5, 1)},
        steps={
            "rest": lambda g: 1 - g.share,
            "mean_variance": lambda g: g.share * g.high + g.rest * g.low,
            "mean_precision": lambda g: g.share / g.high + g.rest / g.low,
        },
        answer=lambda g: g.mean_variance * g.mean_precision,
        mistakes={
            "not_inverted": lambda g: g.mean_variance / g.mean_precision,
            "sd": lambda g: (g.mean_variance * g.mean_precision) ** 0.5,
        },
        check=by_sandwich,
    ),
)
