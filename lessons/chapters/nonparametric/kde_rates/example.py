import numpy as np

from estimators import kernel_density

rng = np.random.default_rng(1)
for d in (1, 4):
    for n in (100, 1600):
        h = (2 ** (d / 2) * d * n) ** (-1 / (d + 4))
        fit = kernel_density(rng.normal(size=(300, n, d)), np.zeros((1, d)), bandwidth=h)
        relative = fit.value * (2 * np.pi) ** (d / 2)
        print(f"d = {d}, n = {n}: RMSE {np.sqrt(np.mean((relative - 1) ** 2)):.3f}")
