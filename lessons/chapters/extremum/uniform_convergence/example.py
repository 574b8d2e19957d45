import numpy as np

from estimators import m_estimate

x = np.linspace(0, 6, 2000)
y = np.cos(1.5 * x) + np.random.default_rng(1).normal(size=2000)

for start in (1.3, 2.7, -1.3):
    fit = m_estimate(lambda theta, y, x: -((y - np.cos(theta * x)) ** 2), [start], [y, x])
    print("from", start, "to", fit.params.round(3), "SE", fit.se.round(3), "objective", fit.objective.round(1))
