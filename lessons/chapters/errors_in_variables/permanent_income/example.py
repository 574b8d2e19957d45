import numpy as np

from estimators import known_ratio, regression_bounds

rng = np.random.default_rng(1)
permanent, transitory, u = rng.normal(size=(3, 300))
income, consumption = permanent + np.sqrt(0.5) * transitory, 0.9 * permanent + np.sqrt(0.2) * u
constant, x = np.ones((300, 1)), income[:, None]

print("bounds:", regression_bounds(consumption, constant, x).params[[1, 3]])
for ratio in (0.1, 0.4, 2):
    print(ratio, known_ratio(consumption, constant, x, ratio).params[1])
