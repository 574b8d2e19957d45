from types import SimpleNamespace

from estimators import auxiliary_equation
from lessons.chapters.errors_in_variables.exact_moments import with_covariance
from lessons.montecarlo import Problem


def fitted(g: SimpleNamespace) -> float:
    z, left_y, left_x = with_covariance(1, [[9, g.xy], [g.xy, g.xx]])
    y, x = g.on_y * z + left_y, g.on_x * z + left_x
    fit = auxiliary_equation(y, None, x[:, None], z[:, None], names=["x"])
    return float(fit.params[fit.position("error_variance:x")])


PROBLEMS = (
    Problem(
        "error_variance",
        given={"on_y": (0.8, 1, 1.2), "on_x": (0.4, 0.5), "xx": (1.5, 2, 2.5), "xy": (0.6, 0.9, 1.2)},
        steps={"beta": lambda g: g.on_y / g.on_x, "disturbance": lambda g: g.xy / g.beta},
        answer=lambda g: g.xx - g.disturbance,
        mistakes={"exact": lambda g: g.xx, "undivided": lambda g: g.xx - g.xy, "other": lambda g: g.disturbance},
        check=lambda g, _: fitted(g),
    ),
)
