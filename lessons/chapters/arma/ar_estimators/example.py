from estimators import ARMA, ar_ols, arma, yule_walker

y = ARMA(ar=0.85, mean=2).simulate(40, samples=2000, seed=1)
for fit in (ar_ols(y, 1), yule_walker(y, 1), arma(y, (1, 0))):
    print(fit.method, fit.params[:, 0].mean().round(3), "stationary:", fit.process.stationary.mean())
print(arma(y[0], (1, 0)).summary())
