import numpy as np

rng = np.random.default_rng(1)
for n in (10, 100, 1000):
    u = (rng.normal(size=(2000, n)) ** 2 - 1) / np.sqrt(2)  # skewed, with mean 0 and variance 1
    error = u.mean(axis=1)
    far = np.mean(np.abs(error) > 0.25)  # the law of large numbers: this tends to 0
    below = np.mean(np.sqrt(n) * error <= 0)  # the central limit theorem: this tends to 0.5
    print(n, far, below)
