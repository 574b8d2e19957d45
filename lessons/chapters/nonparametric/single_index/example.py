import numpy as np

from estimators import average_derivative, columns, ichimura

x1, x2, e = np.random.default_rng(1).normal(size=(3, 500))
y, X = np.tanh(2 * (x1 + 0.5 * x2)) + 0.3 * e, columns(x1, x2)

fit = ichimura(y, X)
print("Ichimura:", fit.params[1], "±", fit.se[1])
print(fit.curve([-1, 0, 1]).summary())
derivatives = average_derivative(y, X)
print("average derivatives:", derivatives.params, "ratio:", derivatives.ratios().params[1])
