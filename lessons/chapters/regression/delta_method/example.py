import numpy as np

from estimators import columns, delta_method, ols

rng = np.random.default_rng(1)
x = np.linspace(-2, 2, 50)
y = 1 + 0.6 * x - 0.3 * x**2 + rng.normal(size=(2000, 50))

fit = ols(y, columns(1, x, x**2))
peak = delta_method(fit, lambda b: -b[..., 1] / (2 * b[..., 2]))
lower, upper = peak.conf_int()
print("too low", np.mean(upper < 1), "too high", np.mean(lower > 1))
