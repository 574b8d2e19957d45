from types import SimpleNamespace

from estimators import LinearSystem, three_sls
from lessons.chapters.errors_in_variables.exact_moments import with_covariance
from lessons.montecarlo import Problem

# The first equation leaves out z, which gives it one condition to spare.
SYSTEM = LinearSystem({"y1": ["w"], "y2": ["z", "w"]}, ["z", "w"])


def fitted(g: SimpleNamespace) -> float:
    z, w, first, second = with_covariance(1, 1, [[g.s11 - g.m**2, g.s12], [g.s12, g.s22]])
    fit = three_sls(SYSTEM, {"z": z, "w": w, "y1": g.m * z + first, "y2": g.alone * z + second})
    return float(fit.params[fit.position("y2:z")])


PROBLEMS = (
    Problem(
        "correction",
        given={"alone": (0.5, 0.8, 1.1), "m": (0.2, 0.3), "s11": (1.5, 2), "s22": (4, 5), "s12": (1.2, 1.8)},
        steps={"slope": lambda g: g.s12 / g.s11},
        answer=lambda g: g.alone - g.slope * g.m,
        mistakes={"added": lambda g: g.alone + g.slope * g.m, "other": lambda g: g.alone - g.s12 / g.s22 * g.m},
        check=lambda g, _: fitted(g),
    ),
)
