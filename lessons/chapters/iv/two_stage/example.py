import numpy as np

from estimators import columns, ols, tsls

rng = np.random.default_rng(1)
z, v, e = rng.normal(size=(3, 500))
x = 0.7 * z + v
y = 1 + x + 0.7 * v + 0.7 * e

by_hand = ols(y, columns(1, ols(x, columns(1, z)).fitted))
proper = tsls(y, np.ones((500, 1)), columns(x), columns(z))
for fit in (by_hand, proper):
    print(fit.params[1], fit.se[1])
