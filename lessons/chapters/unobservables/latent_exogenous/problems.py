"""A total effect, split into its two routes."""

from typing import Any

from estimators import PathModel, minimum_distance
from lessons.chapters.unobservables.exact_data import with_reduced_form
from lessons.montecarlo.problems import Problem, Run


def _fitted_direct_effect(g: Any, _: Run) -> float:
    """In these data y2 is the anchor, and x2 the overlapping regressor."""
    data = with_reduced_form([[g.p11, g.p13], [g.p31, g.p33]])
    fit = minimum_distance(PathModel.single(["y1", "y2"], ["x1", "x2"], {"y1": ["x2"]}), data)
    return float(fit.params[fit.position("y1:x2")])


PROBLEMS = (
    Problem(
        "direct",
        given={"p11": (0.2, 0.3, 0.6), "p13": (0.4, 0.5), "p31": (1.1, 1.4, 1.7), "p33": (0.6, 0.8, 1.2)},
        steps={"loading": lambda g: g.p11 / g.p13, "indirect": lambda g: g.loading * g.p33},
        answer=lambda g: g.p31 - g.indirect,
        mistakes={"total": lambda g: g.p31, "indirect": lambda g: g.indirect, "unscaled": lambda g: g.p31 - g.p33},
        check=_fitted_direct_effect,
    ),
)
