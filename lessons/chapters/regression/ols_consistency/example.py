import numpy as np

from estimators import columns, ols

rng = np.random.default_rng(1)
for n in (25, 400):
    x = rng.exponential(size=n)
    skewed = (rng.chisquare(1, size=(2000, n)) - 1) / np.sqrt(2)
    cauchy = rng.standard_cauchy(size=(2000, n))
    for u in (skewed, cauchy):
        b = ols(1 + x + u, columns(1, x)).params[:, 1]
        print(n, np.median(np.abs(b - 1)))
