import numpy as np

from estimators import columns, iv

rng = np.random.default_rng(1)
for n in (50, 1000):
    z, v, e = rng.normal(size=(3, 2000, n))
    x = 0.5 * z + v
    y = 1 + x + 0.7 * v + 0.7 * e
    b = iv(y, np.ones((n, 1)), columns(x), columns(z)).params[:, 1]
    print(n, np.quantile(b, [0.01, 0.5, 0.99]))
