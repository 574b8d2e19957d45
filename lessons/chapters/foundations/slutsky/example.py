import numpy as np

rng = np.random.default_rng(1)
for n in (20, 1000):
    x = 1 + rng.normal(size=(2000, n))
    u = (rng.normal(size=(2000, n)) ** 2 - 1) / np.sqrt(2)  # skewed errors
    y = 0.3 * x + u
    r = y.mean(axis=1) / x.mean(axis=1)
    t = np.sqrt(n) * u.mean(axis=1) / u.std(axis=1, ddof=1)
    print(n, "quartiles of r", np.quantile(r, [0.25, 0.75]), "t rejects", np.mean(np.abs(t) > 1.96))
