import numpy as np

from estimators import PathModel, mimic

rng = np.random.default_rng(1)
x = rng.normal(size=(3, 150))
latent = [0.6, 0.3, 0.2] @ x + 0.9 * rng.normal(size=150)
y = np.outer([0.8, 0.7, 1], latent) + rng.normal(size=(3, 150))
data = dict(zip(["x1", "x2", "x3", "y1", "y2", "y3"], [*x, *y], strict=True))

model = PathModel.single(["y1", "y2", "y3"], ["x1", "x2", "x3"])
for method in ("ml", "factor", "gls"):
    fit = mimic(model, data, method=method)
    print(method, fit.params[0], fit.se[0], "Heywood case:", fit.heywood)
print(mimic(model, data).likelihood_ratio().summary())
