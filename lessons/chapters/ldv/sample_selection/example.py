import numpy as np

from estimators import columns, heckman, heckman_ml

x, z, v, e = np.random.default_rng(1).normal(size=(4, 1000))
selected = x + z + v > 0
y = np.where(selected, x + 0.7 * v + 0.71 * e, np.nan)  # missing for the unselected

names = {"names": ["const", "x"], "selection_names": ["const", "x", "z"]}
for estimator in (heckman, heckman_ml):
    print(estimator(y, columns(1, x), selected, columns(1, x, z), **names).summary())
