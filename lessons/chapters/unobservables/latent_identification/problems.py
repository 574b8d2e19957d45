"""One reduced form under two normalisations."""

from typing import Any

from estimators import PathModel, minimum_distance
from lessons.chapters.unobservables.exact_data import with_reduced_form
from lessons.montecarlo.problems import Problem, Run


def _fitted_loading(g: Any, _: Run) -> float:
    data = with_reduced_form([[g.p11, g.p12], [g.p21, g.p22]])
    fit = minimum_distance(PathModel.single(["y1", "y2"], ["x1", "x2"]), data, normalisation="causes")
    return float(fit.params[fit.position("loading:y1")])


PROBLEMS = (
    Problem(
        "rescale",
        given={"ratio": (0.5, 0.8, 1.5, 2), "p12": (0.4, 1.2, 1.6), "p22": (0.3, 0.5, 1.2)},
        steps={
            "p11": lambda g: g.ratio * g.p12,
            "p21": lambda g: g.ratio * g.p22,
            "variance": lambda g: g.p12**2 + g.p22**2,
            "sd": lambda g: g.variance**0.5,
        },
        answer=lambda g: g.ratio * g.sd,
        mistakes={
            "anchored": lambda g: g.ratio,
            "divided": lambda g: g.ratio / g.sd,
            "variance": lambda g: g.ratio * g.variance,
        },
        check=_fitted_loading,
    ),
)
