import numpy as np

from estimators import columns, gmm, unpack

x = np.random.default_rng(1).normal(1, 1, size=30)


def moments(params: np.ndarray, x: np.ndarray) -> np.ndarray:
    mu, sigma2 = unpack(params)
    return columns(x - mu, x**2 - mu**2 - sigma2)


print(gmm(moments, [0, 1], [x], names=["mu", "sigma2"]).summary())
print(x.mean(), x.var())
