"""The standard error that a correct Hessian must give."""

from typing import Any

import numpy as np

from estimators import columns, ols, regression_ml
from lessons.montecarlo import Problem


def _fitted(g: Any, _: Any) -> float:
    y, *regressors = np.random.default_rng(0).normal(size=(g.k, g.size))
    X = columns(1, *regressors)
    return float(regression_ml(y * g.se / ols(y, X).se[1], X).with_cov("hessian").se[1])


PROBLEMS = (
    Problem(
        "hessian",
        given={"se": (0.2, 0.35, 0.6), "size": (15, 20, 25), "k": (4, 5, 6)},
        steps={"factor": lambda g: ((g.size - g.k) / g.size) ** 0.5},
        answer=lambda g: g.se * g.factor,
        mistakes={"no_root": lambda g: g.se * g.factor**2, "inverted": lambda g: g.se / g.factor},
        check=_fitted,
    ),
)
