import numpy as np

from estimators import maximum_likelihood, unpack

rng = np.random.default_rng(1)
x = rng.normal(size=2000)
y = np.exp(0.5 * x) * rng.exponential(size=2000) ** 1.5


def exponential(params: np.ndarray, y: np.ndarray, x: np.ndarray) -> np.ndarray:
    alpha, beta = unpack(params)
    return -(alpha + beta * x) - y * np.exp(-alpha - beta * x)


fit = maximum_likelihood(exponential, [0, 0], [y, x])
for cov in ("hessian", "opg", "sandwich"):
    print(cov, fit.params[1].round(3), fit.with_cov(cov).se[1].round(4))
