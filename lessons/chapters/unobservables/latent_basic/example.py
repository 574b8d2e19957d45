import numpy as np

from estimators import PathModel, minimum_distance

rng = np.random.default_rng(1)
x = rng.normal(size=(3, 100))
y = np.outer([0.8, 1.2, 1], [1.3, 0.6, 0.4] @ x) + rng.normal(0, [1, 3, 1], size=(100, 3)).T
data = dict(zip(["x1", "x2", "x3", "y1", "y2", "y3"], [*x, *y], strict=True))

model = PathModel.single(["y1", "y2", "y3"], ["x1", "x2", "x3"])
for weight in ("identity", "gls", "iterated", "ml"):
    fit = minimum_distance(model, data, weight=weight)
    j = fit.position("cause:x3")
    print(weight, fit.params[j], fit.se[j])
