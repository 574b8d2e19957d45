import numpy as np

from estimators import local_linear, nadaraya_watson

rng = np.random.default_rng(1)
x = rng.random(300)
y = np.sin(2 * np.pi * x) + 0.3 * rng.normal(size=300)

for estimator in (nadaraya_watson, local_linear):  # h by cross-validation
    print(estimator(y, x, at=[0, 0.25, 0.5], names=["x"]).summary())
