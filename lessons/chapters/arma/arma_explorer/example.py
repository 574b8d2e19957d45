from estimators import ARMA, autocorrelations, lag_roots

process = ARMA(ar=[0.6, -0.65], ma=[0.5])
print("roots", lag_roots(process.ar_polynomial).round(2), lag_roots(process.ma_polynomial))
print("MA(inf)", process.ma_weights(6).round(2))
print("true ACF", process.autocorrelations(5).round(2))
print("sample ACF", autocorrelations(process.simulate(200, seed=1), 5).round(2))
