import numpy as np

from estimators import columns, f_test, ols, wald_test

rng = np.random.default_rng(1)
x1, x2, x3 = rng.normal(size=(3, 20))
y = 1 + rng.normal(size=(2000, 20))

fit = ols(y, columns(1, x1, x2, x3), names=["const", "x1", "x2", "x3"])
for test in (f_test, wald_test):
    result = test(fit, ["x1", "x2", "x3"])
    print(result.reference, np.mean(result.p < 0.05))
print("R2", fit.r2.mean(), fit.r2_adjusted.mean())
