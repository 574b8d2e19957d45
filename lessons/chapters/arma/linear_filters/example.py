import numpy as np

shocks = np.random.default_rng(1).normal(size=(2000, 512))
j = np.arange(512)
for name, psi in {"0.8^j": 0.8**j, "1/(j+1)": 1 / (j + 1), "1/sqrt(j+1)": 1 / np.sqrt(j + 1)}.items():
    sums = np.cumsum(psi * shocks, axis=1)
    # The mean squared change when the number of terms doubles from m.
    print(name, [round(float(np.mean((sums[:, 2 * m - 1] - sums[:, m - 1]) ** 2)), 3) for m in (4, 32, 256)])
