import numpy as np

from estimators import columns, linear_gmm

rng = np.random.default_rng(1)
z1, z2, z3, v, e = rng.normal(size=(5, 2000, 200))
x = 0.6 * (z1 + z2 + z3) + v
y = x + z1**2 * (0.4 * v + e)

for method, weight in (("one-step", "identity"), ("one-step", "2sls"), ("two-step", "2sls")):
    fit = linear_gmm(y, None, columns(x), columns(2 * z1, z2, z3), method=method, weight=weight)
    print(method, weight, fit.params.std().round(3))
