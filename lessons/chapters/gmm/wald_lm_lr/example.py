import numpy as np

from estimators import columns, gmm, restriction_tests

rng = np.random.default_rng(1)
x = rng.uniform(-2, 2, 40)
y = np.exp(0.85 * x) + 2 * rng.normal(size=40)
fit = gmm(lambda beta, y, x: y - np.exp(beta * x), [0.5], [y, x], instruments=columns(1, x))

for restriction in (lambda beta: beta - 0.5, lambda beta: beta**3 - 0.5**3):
    tests = restriction_tests(fit, restriction)
    print([test.summary() for test in (tests.wald, tests.lm, tests.distance)])
