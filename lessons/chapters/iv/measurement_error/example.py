import numpy as np

from estimators import columns, iv, ols

rng = np.random.default_rng(1)
true_x, e, v1, v2 = rng.normal(size=(4, 2000, 100))
y = 1 + true_x + 0.5 * e
first, second = true_x + v1, true_x + v2

plain = ols(y, columns(1, first))
instrumented = iv(y, np.ones((100, 1)), columns(first), columns(second))
print(np.median(plain.params[:, 1]), np.median(instrumented.params[:, 1]))
