import numpy as np

from estimators import columns, ols

rng = np.random.default_rng(1)
x = np.linspace(-2, 2, 15)
y = 1 + x + rng.normal(size=(2000, 15))

fit = ols(y, columns(1, x))
print("Var(b) ", fit.params[:, 1].var(), 1 / np.sum(x**2))
print("E(s2)  ", fit.sigma2.mean(), fit.sigma2_ml.mean())
