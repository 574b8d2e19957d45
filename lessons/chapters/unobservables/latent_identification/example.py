import numpy as np

from estimators import PathModel, minimum_distance

rng = np.random.default_rng(1)
x = rng.normal(size=(3, 200))
y = np.outer([0.8, 0.5, 1], [1, -0.6, 0.45] @ x) + rng.normal(size=(3, 200))
data = dict(zip(["x1", "x2", "x3", "y1", "y2", "y3"], [*x, *y], strict=True))

model = PathModel.single(["y1", "y2", "y3"], ["x1", "x2", "x3"])
for rule in ("loading", "causes", "weights"):
    fit = minimum_distance(model, data, normalisation=rule)
    print(rule, fit.params[:3], "first row of Π:", fit.pi[0])
print(fit.restriction_test().summary())
