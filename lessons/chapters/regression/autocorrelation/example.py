import numpy as np
from scipy.signal import lfilter

from estimators import columns, fgls_ar1, ols

rng = np.random.default_rng(1)
x, u = lfilter([1], [1, -0.7], rng.normal(size=(2, 2000, 100)))
y, X = 1 + x + u, columns(1, x)

for fit in (ols(y, X), ols(y, X, cov="hac", lags=4), fgls_ar1(y, X)):
    print(fit.method, fit.cov_type, fit.params[:, 1].std(), fit.se[:, 1].mean())
