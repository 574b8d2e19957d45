import numpy as np

from estimators import ARMA, arma, ma_moments

y = ARMA(ma=0.5).simulate(1000, samples=1000, seed=1)
for fit in (ma_moments(y, 1, constant=False), arma(y, (0, 1), constant=False)):
    print(fit.method, "n Var:", 1000 * np.var(fit.params[fit.ok]), "failed:", np.sum(~fit.ok))
