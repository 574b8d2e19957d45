import numpy as np

from estimators import columns, ols

rng = np.random.default_rng(1)
x, noise, e = rng.normal(size=(3, 2000, 100))
w = 0.6 * x + 0.8 * noise
y = 1 + x + w + e

print("without w", ols(y, columns(1, x)).params[:, 1].mean())
print("with w   ", ols(y, columns(1, x, w)).params[:, 1].mean())
