import numpy as np

from estimators import ARMA, ar_ols, arma, arma_iv

y = ARMA(ar=0.4, ma=0.6, mean=1).simulate(100, samples=2000, seed=1)
for fit in (ar_ols(y, 1), arma_iv(y, (1, 1)), arma(y, (1, 1))):
    print(fit.method, np.nanquantile(fit.params[:, 0], [0.25, 0.5, 0.75]).round(2))
