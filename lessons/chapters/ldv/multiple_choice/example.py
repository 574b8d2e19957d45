import numpy as np

from estimators import columns, multinomial_logit, ordered_probit

x, e = np.random.default_rng(1).normal(size=(2, 500))
y = 1 + np.digitize(x + e, [-0.5, 0.5])

ordered = ordered_probit(y, columns(x), names=["x"])  # cut points stand in for the constant
unordered = multinomial_logit(y, columns(1, x), names=["const", "x"])
print(ordered.summary(), unordered.summary(), sep="\n")
print(ordered.probabilities([[1]]), unordered.probabilities([[1, 1]]))
