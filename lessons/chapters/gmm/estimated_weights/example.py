import numpy as np

from estimators import columns, gmm

periods = list(np.random.default_rng(1).laplace(0, np.sqrt(0.5), size=(8, 2000, 50)))


def moments(theta: np.ndarray, *periods: np.ndarray) -> np.ndarray:
    return columns(*(x**2 - theta for x in periods))


for method in ("one-step", "two-step"):
    fit = gmm(moments, [1], periods, method=method, centred=True)
    print(method, "mean", fit.params.mean().round(3), "RMSE", np.sqrt(np.mean((fit.params - 1) ** 2)).round(3))
