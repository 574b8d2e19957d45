import numpy as np

from estimators import columns, j_test, linear_gmm

z1, z2, v, e = np.random.default_rng(1).normal(size=(4, 2000, 200))
x = 0.6 * (z1 + z2) + v
for name, flaw in (("valid", 0), ("one bad", 0.3 * z1), ("both bad alike", 0.3 * (z1 + z2))):
    fit = linear_gmm(x + flaw + v / 2 + e, None, columns(x), columns(z1, z2))
    print(name, "median", np.median(fit.params).round(2), "rejected", np.mean(j_test(fit).p < 0.05))
