import numpy as np

from estimators import columns, ols

rng = np.random.default_rng(1)
x, y = rng.normal(size=(2, 2000, 100)).cumsum(axis=-1)

levels = ols(y, columns(1, x))
differences = ols(np.diff(y), columns(1, np.diff(x)))
for fit in (levels, differences):
    print(np.mean(fit.pvalues[:, 1] < 0.05), fit.r2.mean())
