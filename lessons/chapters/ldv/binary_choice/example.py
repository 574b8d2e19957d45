import numpy as np

from estimators import columns, linear_probability, logit, probit

x, e = np.random.default_rng(1).normal(size=(2, 500))
y, X = 2 * x + 2 * e > 0, columns(1, x)  # β = 2 and σ = 2

for estimator in (probit, logit):
    fit = estimator(y, X, names=["const", "x"])
    print(fit.summary(), fit.marginal_effects().summary(), sep="\n")
print(linear_probability(y, X).params[1])
