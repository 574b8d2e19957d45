import numpy as np

from estimators import columns, iv, lad, ols

rng = np.random.default_rng(1)
x = np.linspace(-2, 2, 100)
y = 1 + x + rng.standard_t(3, size=(2000, 100))
X = columns(1, x)

grouping = iv(y, X[:, :1], X[:, 1:], columns(np.sign(x)))
for fit in (ols(y, X), grouping, lad(y, X)):
    print(fit.method, fit.params[:, 1].mean(), fit.params[:, 1].var())
