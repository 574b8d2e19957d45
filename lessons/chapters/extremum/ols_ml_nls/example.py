import numpy as np

from estimators import columns, maximum_likelihood, nls, ols

rng = np.random.default_rng(1)
X = columns(1, rng.normal(2, 0.1, 50), rng.normal(3, 1, 50))
y = X @ [1.5, 2, 3] + rng.normal(0, 0.1, 50)


def mean(params: np.ndarray, X: np.ndarray) -> np.ndarray:
    return (X @ params[:, :3, None])[..., 0]


def log_density(params: np.ndarray, y: np.ndarray, X: np.ndarray) -> np.ndarray:
    return -np.log(params[:, 3:]) - ((y - mean(params, X)) / params[:, 3:]) ** 2 / 2


# No derivatives are given, so both searches take them numerically.
for fit in (ols(y, X), nls(mean, np.ones(3), y, [X]), maximum_likelihood(log_density, np.ones(4), [y, X])):
    print(fit.method, fit.params[1].round(5), fit.se[1].round(5))
