import numpy as np

from estimators import ARMA, compare_ar_orders, compare_orders

y = ARMA(ar=[0.35, 0.3]).simulate(100, samples=2000, seed=1)
compared = compare_ar_orders(y, 5)
for criterion in ("aic", "bic"):
    print(criterion, np.bincount(compared.best(criterion)[:, 0].astype(int)))

print(compare_orders(y[0], [(1, 0), (2, 0), (1, 1), (0, 2)], thorough=True).aic.round(1))
