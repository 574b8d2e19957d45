"""The loading that a block gives when the other block is omitted."""

from typing import Any

from estimators import PathModel, minimum_distance
from lessons.chapters.unobservables.exact_data import with_reduced_form
from lessons.montecarlo.problems import Problem, Run


def _fitted_alone(g: Any, _: Run) -> float:
    """The second cause is ρx₁ + √(1 − ρ²)x₂, in the data's uncorrelated x₁ and x₂."""
    data = with_reduced_form([[1, g.first], [0, 0]])
    omitted = g.rho * data["x1"] + (1 - g.rho**2) ** 0.5 * data["x2"]
    data |= {"y1": data["y1"] + g.anchor * omitted, "y2": data["y2"] + g.second * omitted}
    fit = minimum_distance(PathModel.single(["y2", "y1"], ["x1"]), data)
    return float(fit.params[fit.position("loading:y2")])


PROBLEMS = (
    Problem(
        "omitted",
        given={"first": (0.6, 0.8, 1.2), "anchor": (0.3, 0.5), "second": (-0.5, -0.3, 1.5), "rho": (0.4, 0.6, 0.8)},
        steps={"on_y1": lambda g: 1 + g.rho * g.anchor, "on_y2": lambda g: g.first + g.rho * g.second},
        answer=lambda g: g.on_y2 / g.on_y1,
        mistakes={"unbiased": lambda g: g.first, "numerator": lambda g: g.on_y2},
        check=_fitted_alone,
    ),
)
