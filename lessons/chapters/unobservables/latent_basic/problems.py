"""The GLS combination of two indicators."""

from typing import Any

from estimators import PathModel, minimum_distance
from lessons.chapters.unobservables.exact_data import with_reduced_form
from lessons.montecarlo.problems import Problem, Run


def _fitted_cause(g: Any, _: Run) -> float:
    data = with_reduced_form([[g.p1, g.p2]], [[g.omega, 0], [0, 1]])
    fit = minimum_distance(PathModel.single(["y1", "y2"], ["x1"]), data, fixed={"loading:y1": g.loading})
    return float(fit.params[fit.position("cause:x1")])


def _combined(g: Any, weight: float) -> float:
    return float((weight * g.loading * g.p1 + g.p2) / (weight * g.loading**2 + 1))


PROBLEMS = (
    Problem(
        "combine",
        given={"loading": (1.2, 1.5, 2), "omega": (4, 5, 8), "p1": (1.5, 1.8, 2.4), "p2": (0.3, 0.4, 0.6)},
        steps={"top": lambda g: g.loading * g.p1 / g.omega + g.p2, "bottom": lambda g: g.loading**2 / g.omega + 1},
        answer=lambda g: g.top / g.bottom,
        mistakes={
            "identity": lambda g: _combined(g, 1),
            "variance": lambda g: _combined(g, g.omega),
            "anchor": lambda g: g.p2,
        },
        check=_fitted_cause,
    ),
)
