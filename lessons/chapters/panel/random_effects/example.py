import numpy as np

from estimators import Panel, columns, random_effects, within

rng = np.random.default_rng(1)
panel = Panel.balanced(units=200, periods=3)
level, effect = rng.normal(size=(2, 200))[:, panel.unit]
x = level + rng.normal(size=600)
y = effect + x + rng.normal(size=600)

for components in ("swamy-arora", "pooled"):
    fit = random_effects(y, columns(1, x), panel, components=components)
    print(components, fit.params[1], fit.se[1], fit.sigma2_u, fit.theta[0])
print("fixed effects' error:", within(y, columns(x), panel).se[0])
