import numpy as np

from estimators import columns, ols, tsls

rng = np.random.default_rng(1)
investment, government = rng.normal(15, 1.5, size=(2, 2000, 60))
income = (10 + investment + government + rng.normal(0, 2, size=(2000, 60))) / (1 - 0.5)
consumption = income - investment - government

plain = ols(consumption, columns(1, income))
instrumented = tsls(consumption, np.ones((60, 1)), columns(income), columns(investment, government))
print(np.median(plain.params[:, 1]), np.median(instrumented.params[:, 1]))
