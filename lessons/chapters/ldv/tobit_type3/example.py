import numpy as np

from estimators import columns, heckman_ml, tobit_type3

x, z, v, e = np.random.default_rng(1).normal(size=(4, 1000))
hours = np.maximum(x + 0.3 * z + v, 0)
wage = np.where(hours > 0, x + 0.7 * v + 0.71 * e, np.nan)
X, W = columns(1, x), columns(1, x, z)

for fit in (heckman_ml(wage, X, hours > 0, W), tobit_type3(wage, X, hours, W)):
    print(fit.method, "β and ρ:", fit.params[[1, -1]], "errors:", fit.se[[1, -1]])
