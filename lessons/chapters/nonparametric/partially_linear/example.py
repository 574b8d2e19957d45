import numpy as np

from estimators import columns, ols, robinson

rng = np.random.default_rng(1)
z = rng.uniform(-2, 2, 500)
x = np.cos(1.5 * z) + rng.normal(size=500)
y = x + 2 * np.cos(1.5 * z) + rng.normal(size=500)

print("OLS with z as a control:", ols(y, columns(1, z, x)).params[-1])
fit = robinson(y, columns(x), z, bandwidth="cv", names=["x"], z_names=["z"])
print(fit.summary(), fit.curve([-2, 0, 2]).summary(), sep="\n")
