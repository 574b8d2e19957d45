"""A feedback coefficient, from the reduced form."""

from typing import Any

from estimators import minimum_distance
from lessons.chapters.unobservables.exact_data import with_reduced_form
from lessons.chapters.unobservables.latent_simultaneous.model import MODELS
from lessons.montecarlo.problems import Problem, Run


def _fitted_feedback(g: Any, _: Run) -> float:
    """The rows of the three causes are arbitrary, since the key does not depend on them."""
    data = with_reduced_form([[0.1, 0.9], [0.2, 0.7], [0.4, 0.6], [g.p41, g.p42], [g.p51, g.p52]])
    fit = minimum_distance(MODELS["ils"], data)
    return float(fit.params[fit.path("y2", "y1")])


PROBLEMS = (
    Problem(
        "feedback",
        given={"p41": (0.6, 0.8), "p42": (0.2, 0.3), "p51": (-0.2, -0.3, -0.45), "p52": (0.5, 0.6, 0.75)},
        answer=lambda g: g.p51 / g.p52,
        mistakes={"included": lambda g: g.p41 / g.p42, "inverted": lambda g: g.p52 / g.p51, "reduced": lambda g: g.p51},
        check=_fitted_feedback,
    ),
)
