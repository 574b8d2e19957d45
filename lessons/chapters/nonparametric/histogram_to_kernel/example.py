import numpy as np

from estimators import histogram, kernel_density, naive_density

rng = np.random.default_rng(1)
x, at = rng.choice([-1, 1], 200) + 0.45 * rng.normal(size=200), [-1, 0.1, 1]

for origin in (0, 0.5):
    print("histogram", histogram(x, at, width=1, origin=origin).value)
print("naive", naive_density(x, at, width=1).value)
print(kernel_density(x, at, bandwidth=0.29).summary())
