import numpy as np

from estimators import Panel, between, columns, first_difference, pooled, within

rng = np.random.default_rng(1)
panel = Panel.balanced(units=200, periods=5)
effect = rng.normal(size=200)[panel.unit]
x = rng.normal(size=1000) - effect
y = 2 * effect + x + rng.normal(size=1000)

print(pooled(y, columns(1, x), panel).params[1], between(y, columns(1, x), panel).params[1])
print(first_difference(y, columns(x), panel).params[0])
print(within(y, columns(x), panel, names=["x"]).summary())
