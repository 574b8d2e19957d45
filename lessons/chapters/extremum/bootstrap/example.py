from functools import partial

import numpy as np

from estimators import bootstrap, columns, ols

rng = np.random.default_rng(1)
x = np.exp(rng.normal(size=30) / 2)
y = 1 + x + x * rng.normal(size=30)

for scheme in ("pairs", "residual", "wild"):
    result = bootstrap(partial(ols, cov="hc0"), y, columns(1, x), scheme, draws=999)
    lower, upper = result.t_interval()
    print(scheme, "SE", result.se[1].round(3), "bootstrap-t", lower[1].round(2), upper[1].round(2))
