import numpy as np

from estimators import ARMA, columns, gmm, j_test, unpack

growth = ARMA(ar=0.8, mean=0.01, sigma2=0.02**2).simulate(501, seed=1)
expected = 0.01 + 0.8 * (growth[:-1] - 0.01)
rate = -np.log(0.98) + 2 * expected - 0.001 + 0.02 * np.random.default_rng(2).normal(size=500)


def euler(params: np.ndarray, growth: np.ndarray, rate: np.ndarray) -> np.ndarray:
    beta, gamma = unpack(params)
    return beta * np.exp(rate - gamma * growth) - 1


known = columns(1, growth[1:-1], rate[:-1])
fit = gmm(euler, [1, 1], [growth[2:], rate[1:]], instruments=known, names=["beta", "gamma"])
print(fit.summary(), j_test(fit).summary(), sep="\n")
