import numpy as np

from estimators import columns, ols, truncated

x, e = np.random.default_rng(1).normal(size=(2, 1000))
y, X = x + e, columns(1, x)

print(ols(y[y > 0], X[y > 0]).params[1])  # truncated on y: too flat
print(ols(y[x > 0], X[x > 0]).params[1])  # truncated on x: no harm
print(truncated(y[y > 0], X[y > 0], lower=0, names=["const", "x"]).summary())
