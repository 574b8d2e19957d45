import numpy as np

from estimators import Panel, anderson_hsiao, arellano_bond, columns, within

rng = np.random.default_rng(1)
wide, effect = np.zeros((1000, 56)), rng.normal(size=1000)
for t in range(1, 56):
    wide[:, t] = 0.5 * effect + 0.5 * wide[:, t - 1] + rng.normal(size=1000)
y, panel = wide[:, 50:].ravel(), Panel.balanced(units=1000, periods=6)

later = panel.period > 0
print(within(y[later], columns(panel.lag(y)[later]), panel.subset(later)).params)
print(anderson_hsiao(y, None, panel).params)
fit = arellano_bond(y, None, panel, method="two-step")
print(fit.summary(), fit.autocorrelation(2).summary(), fit.hansen_j().summary(), sep="\n")
