import numpy as np

from estimators import kernel_density

rng = np.random.default_rng(1)
x = rng.choice([-1, 1], 500) + 0.45 * rng.normal(size=500)

for bandwidth in ("normal", "silverman", "cv", 0.05):
    fit = kernel_density(x, [1], bandwidth=bandwidth)
    print(bandwidth, "h:", fit.bandwidth.value.round(3), "f(1):", fit.value.round(3), "±", fit.se.round(3))
