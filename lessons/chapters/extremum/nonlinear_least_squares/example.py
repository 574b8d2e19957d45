import numpy as np

from estimators import nls, unpack

x = np.linspace(0.1, 3.9, 20)
y = 2 * np.exp(-x) + 0.45 * np.random.default_rng(1).normal(size=(2000, 20))


def remaining(params: np.ndarray, x: np.ndarray) -> np.ndarray:
    alpha, beta = unpack(params)
    return alpha * np.exp(-beta * x)


fit = nls(remaining, [1, 0.5], y, [x])
print("failed", np.sum(~fit.ok), "quantiles", np.nanquantile(fit.params[:, 1], [0.05, 0.5, 0.95]).round(2))
