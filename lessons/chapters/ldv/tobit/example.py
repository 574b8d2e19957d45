import numpy as np

from estimators import columns, heckman, ols, tobit

x, e = np.random.default_rng(1).normal(size=(2, 500))
y, X = np.maximum(0.3 + x + e, 0), columns(1, x)

fit = tobit(y, X, names=["const", "x"])
print(fit.summary())
print(heckman(y, X, y > 0, X).params[1])
print(ols(y, X).params[1], fit.marginal_effects().params)  # OLS is near the effect on y, not on y*
