import numpy as np

from estimators import auxiliary_equation

rng = np.random.default_rng(1)
Z = rng.normal(size=(500, 3))
true_x = Z @ [0.6, 0.3, 0.2] + np.sqrt(0.4) * rng.normal(size=500)
x, y = true_x + np.sqrt(0.5) * rng.normal(size=(2, 500))

for exact in (True, False):
    fit = auxiliary_equation(y, np.ones((500, 1)), x[:, None], Z, exact=exact, names=["constant", "x"])
    print(f"exact={exact}", fit.params[[fit.position("x"), fit.position("error_variance:x")]])
