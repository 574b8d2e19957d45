from typing import Any

from estimators import columns, ols
from lessons.chapters.shared.processes import orthonormal_design
from lessons.montecarlo import Problem


def fitted_propensity(g: Any, _: Any) -> float:
    """OLS in an economy whose sample moments are exactly the given ones."""
    first, second = orthonormal_design(20, 2).T
    spending, shock = g.sd_spending * first, g.sigma * second
    income = (spending + shock) / (1 - g.mpc)
    return float(ols(income - spending, columns(1, income)).params[1])


PROBLEMS = (
    Problem(
        "limit",
        given={"mpc": (0.3, 0.4, 0.6, 0.7), "sigma": (1, 2, 3), "sd_spending": (2, 4, 5)},
        steps={"share": lambda g: g.sigma**2 / (g.sigma**2 + g.sd_spending**2)},
        answer=lambda g: g.mpc + (1 - g.mpc) * g.share,
        mistakes={
            "unscaled": lambda g: g.mpc + g.share,
            "sds": lambda g: g.mpc + (1 - g.mpc) * g.sigma / (g.sigma + g.sd_spending),
        },
        check=fitted_propensity,
    ),
)
