"""A loading and an error variance, from the covariances of three residuals."""

from typing import Any

from estimators import PathModel, mimic
from lessons.chapters.unobservables.exact_data import with_reduced_form
from lessons.montecarlo.problems import Problem

COVARIANCES = {"w12": (0.4, 0.5, 0.6), "w13": (0.7, 0.8, 0.9), "w23": (0.5, 0.6, 0.8), "w33": (1.1, 1.5, 1.8)}


def _by_factor_analysis(g: Any, name: str) -> float:
    data = with_reduced_form([[0.8, 0.7, 1]], [[2, g.w12, g.w13], [g.w12, 2, g.w23], [g.w13, g.w23, g.w33]])
    fit = mimic(PathModel.single(["y1", "y2", "y3"], ["x1"]), data, method="factor")
    return float(fit.params[fit.position(name)])


PROBLEMS = (
    Problem(
        "loading",
        given=COVARIANCES,
        answer=lambda g: g.w12 / g.w23,
        mistakes={"regression": lambda g: g.w13 / g.w33, "other_pair": lambda g: g.w13 / g.w23},
        check=lambda g, _: _by_factor_analysis(g, "loading:y1"),
    ),
    Problem(
        "variance",
        given=COVARIANCES,
        steps={"common": lambda g: g.w13 * g.w23 / g.w12},
        answer=lambda g: g.w33 - g.common,
        mistakes={"common": lambda g: g.common, "total": lambda g: g.w33},
        check=lambda g, _: _by_factor_analysis(g, "variance:y3"),
        when=lambda g: abs(g.w33 - g.w13 * g.w23 / g.w12) > 0.1,
    ),
)
