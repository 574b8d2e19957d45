import numpy as np

from estimators import columns, hausman_contrast, iv, wu_hausman

rng = np.random.default_rng(1)
z, v, e = rng.normal(size=(3, 2000, 60))
x = 0.5 * z + v
for rho in (0, 0.6):
    y = 1 + x + rho * v + np.sqrt(1 - rho**2) * e
    fit = iv(y, np.ones((60, 1)), columns(x), columns(z))
    tests = wu_hausman(fit), hausman_contrast(fit, "ols"), hausman_contrast(fit, "iv")
    print(rho, [float(np.mean(test.p < 0.05)) for test in tests])
