import numpy as np

from estimators import columns, linear_gmm

rng = np.random.default_rng(1)
Z, (v, e) = rng.normal(size=(2000, 100, 8)), rng.normal(size=(2, 2000, 100))
x = 0.2 * Z.sum(axis=-1) + v
y = x + 0.7 * (v + e)

for method in ("two-step", "iterated", "cue"):
    fit = linear_gmm(y, None, columns(x), Z, method=method)
    print(method, np.nanquantile(fit.params, [0.05, 0.5, 0.95]).round(2), "failed", np.sum(~fit.ok))
