import numpy as np

from estimators import columns, fgls, kernel_fgls, ols, wls

rng = np.random.default_rng(1)
x = rng.uniform(-2, 2, (1000, 200))
variance = np.exp(x**2)
y, X = x + np.sqrt(variance) * rng.normal(size=x.shape), columns(1, x)

for fit in (ols(y, X), fgls(y, X), kernel_fgls(y, X, columns(x)), wls(y, X, variance)):
    print(fit.method, fit.params[:, 1].std().round(3))
