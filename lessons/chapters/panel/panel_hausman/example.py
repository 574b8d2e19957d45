import numpy as np

from estimators import Panel, columns, hausman, mundlak, random_effects

rng = np.random.default_rng(1)
panel = Panel.balanced(units=200, periods=5)
effect = rng.normal(size=200)[panel.unit]
x = 0.1 * effect + rng.normal(size=1000)
y = effect + x + rng.normal(size=1000)

fit = random_effects(y, columns(1, x), panel)
for test in (hausman(fit), hausman(fit, "within"), mundlak(fit, "classical"), mundlak(fit)):
    print(test.summary())
