import numpy as np

from estimators import columns, fgls, ols, wls

rng = np.random.default_rng(1)
x = rng.lognormal(sigma=0.5, size=40)
y = 1 + x + x * rng.normal(size=(2000, 40))
X = columns(1, x)

for fit in (ols(y, X), ols(y, X, cov="hc3"), wls(y, X, x**2), fgls(y, X, columns(1, np.log(x)))):
    print(fit.method, fit.cov_type, fit.params[:, 1].std(), fit.se[:, 1].mean())
