import numpy as np

from estimators import ARMA, long_run_variance

process = ARMA(ar=0.7)
y = process.simulate(200, samples=2000, seed=1)
print("n Var(mean)", 200 * y.mean(axis=1).var(), "limit", process.long_run_variance)
for lags in (0, 10, 30):
    print(lags, "lags:", np.mean(long_run_variance(y, lags)))
