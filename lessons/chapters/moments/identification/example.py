import numpy as np

from estimators import EstimationError, linear_gmm

rng = np.random.default_rng(1)
Z, V = rng.normal(size=(100, 3)), rng.normal(size=(100, 2))
X = Z @ [[0.4, 0.4], [0, 0.6], [0.6, 0]] + V
y = X @ [1, 1] + 0.6 * V[:, 0] + 0.8 * rng.normal(size=100)

for used in (3, 2, 1):
    try:
        fit = linear_gmm(y, None, X, Z[:, :used], method="one-step")
        print(used, fit.params, "objective", fit.objective.round(6))
    except EstimationError as error:
        print(used, error)
