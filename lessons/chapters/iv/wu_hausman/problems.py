from typing import Any

from estimators import columns, hausman_contrast, iv
from lessons.chapters.shared.processes import orthonormal_design
from lessons.montecarlo import Problem


def statistic(g: Any, _: Any) -> float:
    """The contrast on data whose two estimates and standard errors are exactly the given ones."""
    n = 500
    z, v, error = orthonormal_design(n, 3).T
    pi = g.se_ols / (g.se_iv**2 - g.se_ols**2) ** 0.5
    # z − πv is orthogonal to x, so it moves IV and leaves OLS alone.
    x, tilt = pi * z + v, pi * (g.b_iv - g.b_ols) * (z - pi * v)
    rest = (n - 2) * (g.se_iv * pi) ** 2 - tilt.var()
    y = g.b_ols * x + tilt + rest**0.5 * error
    return float(hausman_contrast(iv(y, columns(1, x)[:, :1], columns(x), columns(z)), "ols").stat)


PROBLEMS = (
    Problem(
        "statistic",
        given={"b_ols": (0.8, 0.9), "b_iv": (0.45, 0.6, 1.2), "se_ols": (0.05, 0.08), "se_iv": (0.13, 0.17)},
        steps={"gap": lambda g: g.b_iv - g.b_ols, "variance": lambda g: g.se_iv**2 - g.se_ols**2},
        answer=lambda g: g.gap**2 / g.variance,
        mistakes={
            "added": lambda g: g.gap**2 / (g.se_iv**2 + g.se_ols**2),
            "ses": lambda g: g.gap**2 / (g.se_iv - g.se_ols) ** 2,
        },
        check=statistic,
    ),
)
