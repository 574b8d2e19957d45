import numpy as np

from estimators import PathModel, minimum_distance

rng = np.random.default_rng(1)
output, funds, shock, noise = rng.normal(size=(4, 200))
desired, stock = 2 * output + 0.5 * funds, np.zeros(201)
for t in range(200):
    stock[t + 1] = stock[t] + 0.2 * (desired[t] - stock[t]) + 0.5 * shock[t]
data = {"X": output, "L": funds, "K": stock[:-1], "I": np.diff(stock), "S": desired - stock[:-1] + 1.5 * noise}

# The unobservable is the gap, in which last period's stock has a known coefficient.
model = PathModel.single(["I", "S"], ["X", "L", "K"])
fit = minimum_distance(model, data, fixed={"cause:K": -1})
print(dict(zip(fit.names, fit.params.round(3), strict=True)))
