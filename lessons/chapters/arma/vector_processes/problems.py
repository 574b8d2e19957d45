"""An impulse response of a VAR(1), two periods after the shock."""

from estimators import VAR
from lessons.montecarlo import Problem

PROBLEMS = (
    Problem(
        "response",
        given={"a11": (0.4, 0.5, 0.6), "a12": (0.2, 0.3, 0.4), "a21": (-0.3, 0.1), "a22": (0.3, 0.5, 0.7)},
        steps={"through_first": lambda g: g.a11 * g.a12, "through_second": lambda g: g.a12 * g.a22},
        answer=lambda g: g.through_first + g.through_second,
        mistakes={
            "squared": lambda g: g.a12**2,
            "one_route": lambda g: g.through_first,
            "transposed": lambda g: g.a21 * (g.a11 + g.a22),
        },
        check=lambda g, run: float(VAR([[[g.a11, g.a12], [g.a21, g.a22]]]).impulse_responses(2)[2, 0, 1]),
    ),
)
