from estimators import VAR, var

process = VAR([[[0.6, 0.3], [-0.3, 0.6]]], sigma=[[1, 0.3], [0.3, 1]])
print("eigenvalues", process.eigenvalues, "\nGamma(1)\n", process.autocovariances(1)[1].round(2))

fit = var(process.simulate(100, seed=1), 1, names=["y1", "y2"])
print(fit.summary())
print(fit.granger("y1", "y2").summary())
print(fit.process.impulse_responses(3)[3].round(2))
