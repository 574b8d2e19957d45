"""The wild bootstrap's standard error, in a sample small enough to do by hand."""

import itertools
from typing import Any

import numpy as np

from estimators import columns, ols
from lessons.montecarlo import Problem


def _enumerated(g: Any, _: Any) -> float:
    """Five observations have only 32 wild resamples."""
    signs = np.array(list(itertools.product((-1.0, 1.0), repeat=5)))
    resamples = signs * [g.outer, g.inner, g.middle, g.inner, g.outer]
    return float(ols(resamples, columns(1, np.arange(-2.0, 3))).params[:, 1].std())


PROBLEMS = (
    Problem(
        "wild",
        given={"outer": (2, 3, 4, 5), "inner": (-1, -2, -3, -4)},
        steps={
            "middle": lambda g: -2 * (g.outer + g.inner),
            "variance": lambda g: (8 * g.outer**2 + 2 * g.inner**2) / 100,
        },
        answer=lambda g: g.variance**0.5,
        mistakes={
            "residual": lambda g: ((2 * g.outer**2 + 2 * g.inner**2 + g.middle**2) / 50) ** 0.5,
            "no_root": lambda g: g.variance,
        },
        check=_enumerated,
    ),
)
