from types import SimpleNamespace

from estimators import columns, ols
from lessons.chapters.errors_in_variables.exact_moments import with_covariance
from lessons.montecarlo import Problem


def fitted(g: SimpleNamespace) -> float:
    expected, error, unemployment, u = with_covariance(g.var_expected, g.var_delta, 1, 1)
    beta, gamma = ols(expected + g.gamma * unemployment + u, columns(expected + error, unemployment)).params
    return float(gamma / (1 - beta))


PROBLEMS = (
    Problem(
        "long_run",
        given={"gamma": (-0.3, -0.4, -0.6), "var_expected": (2, 3, 4), "var_delta": (0.5, 1, 1.5)},
        steps={"reliability": lambda g: g.var_expected / (g.var_expected + g.var_delta)},
        answer=lambda g: g.gamma / (1 - g.reliability),
        mistakes={"short_run": lambda g: g.gamma, "reliability": lambda g: g.gamma / g.reliability},
        check=lambda g, _: fitted(g),
    ),
)
