import numpy as np

from estimators import ARMA

x = ARMA(ar=0.7).simulate(1000, samples=2000, seed=1)
level = 2 * np.random.default_rng(2).normal(size=(2000, 1))
for y in (x, level + x):
    print("across paths:", y[:, -1].mean().round(2), "along three paths:", y[:3].mean(axis=1).round(2))
