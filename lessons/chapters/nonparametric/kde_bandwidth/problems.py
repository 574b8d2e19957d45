"""The bandwidth that minimises the leading terms of the MSE at one point."""

from typing import Any

from scipy import optimize

from estimators.nonparametric.kernels import KERNELS
from lessons.chapters.nonparametric.mixtures import GAUSSIAN_ROUGHNESS
from lessons.montecarlo.problems import Problem, Run


def searched(g: Any, _: Run) -> float:
    kernel = KERNELS["gaussian"]

    def mse(h: float) -> float:
        return (h**2 * kernel.second_moment * g.curvature / 2) ** 2 + kernel.roughness * g.height / (g.n * h)

    return float(optimize.minimize_scalar(mse, bounds=(0.01, 2), method="bounded", options={"xatol": 1e-9}).x)


PROBLEMS = (
    Problem(
        "best_h",
        given={"height": (0.3, 0.4, 0.5), "curvature": (-0.4, -2, -3), "n": (200, 500, 1000)},
        steps={"kappa": lambda _: GAUSSIAN_ROUGHNESS, "fifth": lambda g: g.kappa * g.height / (g.curvature**2 * g.n)},
        answer=lambda g: g.fifth**0.2,
        mistakes={
            "equal_terms": lambda g: (4 * g.fifth) ** 0.2,
            "unsquared": lambda g: (g.fifth * abs(g.curvature)) ** 0.2,
            "no_n": lambda g: (g.fifth * g.n) ** 0.2,
        },
        check=searched,
    ),
)
