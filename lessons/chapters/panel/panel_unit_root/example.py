import numpy as np

from estimators import Panel, breitung_meyer, harris_tzavalis

shocks = np.random.default_rng(1).normal(size=(100, 11))
panel = Panel.balanced(units=100, periods=11)

for rho in (1, 0.85):
    y = np.zeros((100, 11))
    for t in range(1, 11):
        y[:, t] = rho * y[:, t - 1] + shocks[:, t]
    for fit in (harris_tzavalis(y.ravel(), panel), breitung_meyer(y.ravel(), panel)):
        print(rho, fit.params[0].round(3), fit.test.summary())
