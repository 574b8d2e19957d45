import numpy as np

from estimators import columns, local_linear, ols

x, e = np.random.default_rng(1).normal(size=(2, 500))
y = x**2 + 0.5 * e

print(ols(y, columns(1, x), names=["const", "x"], cov="hc3").summary())
print(local_linear(y, x, at=[-2, -1, 0, 1, 2], names=["x"]).summary())
